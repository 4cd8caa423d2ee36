using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines;

/// <summary>A vector test that rules out most starts of a text, several at once.</summary>
internal unsafe interface IProbe<T>
    where T : unmanaged
{
    /// <summary>How many starts one test covers.</summary>
    static abstract int Lanes { get; }

    /// <summary>How many units past a start the test looks.</summary>
    int Reach { get; }

    /// <summary>The offset of the load that is kept aligned.</summary>
    int AlignedOffset { get; }

    /// <summary>A bit for each start that passes. Lanes + Reach units can be read.</summary>
    ulong Test(T* starts);

    /// <summary>The same, reading nothing from <paramref name="end"/> on.</summary>
    ulong TestBefore(T* starts, T* end);
}

/// <summary>Runs a probe over a text and collects the starts that pass. They are confirmed elsewhere, outside the loop.</summary>
internal static unsafe class ProbeScan
{
    /// <summary>The room that <see cref="Collect"/> needs: a batch, and what one more turn can add to it.</summary>
    public const int Capacity = Batch + 128;

    private const int Batch = 128;

    /// <summary>Advances <paramref name="position"/> towards <paramref name="to"/> to fill a batch; returns its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Collect<T, TProbe>(in TProbe probe, T* text, int length, ref int position, int to, int* starts)
        where T : unmanaged
        where TProbe : struct, IProbe<T>
    {
        ref TProbe shared = ref Unsafe.AsRef(in probe);
        int lastTurn = Math.Min(to, length - shared.Reach) - (2 * TProbe.Lanes);
        int count = 0;
        while (position < to && count < Batch)
        {
            RawMemory.PrefetchAhead(text + position, 2 * TProbe.Lanes * sizeof(T));
            int misalignment = (int)((nuint)(text + position + shared.AlignedOffset) / (nuint)sizeof(T)) & (TProbe.Lanes - 1);
            int step = Math.Min(to - position, TProbe.Lanes - misalignment);
            ulong passed = shared.TestBefore(text + position, text + length) & FirstLanes(step);
            count = (int)(Append(passed, position, starts + count) - starts);
            position += step;
            if (position <= lastTurn && count < Batch)
            {
                count = Sweep(in probe, text, ref position, lastTurn, starts, count);
            }
        }

        return count;
    }

    /// <summary>A mask of the first lanes, of which there is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FirstLanes(int count) => ulong.MaxValue >> (64 - Math.Min(count, 64));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Sweep<T, TProbe>(in TProbe shared, T* text, ref int position, int lastTurn, int* starts, int count)
        where T : unmanaged
        where TProbe : struct, IProbe<T>
    {
        TProbe probe = shared;
        T* at = text + position;
        T* last = text + lastTurn;
        int* next = starts + count;
        do
        {
            // A loop of its own, which the compiler keeps in one aligned piece.
            ulong lower, upper;
            do
            {
                RawMemory.PrefetchAhead(at, 2 * TProbe.Lanes * sizeof(T));
                lower = probe.Test(at);
                upper = probe.Test(at + TProbe.Lanes);
                at += 2 * TProbe.Lanes;
            }
            while ((lower | upper) == 0 && at <= last);

            int first = (int)((nuint)((byte*)at - (byte*)text) / (nuint)sizeof(T)) - (2 * TProbe.Lanes);
            next = TProbe.Lanes <= 32
                ? Append(lower | (upper << TProbe.Lanes), first, next)
                : Append(upper, first + TProbe.Lanes, Append(lower, first, next));
        }
        while (at <= last && next < starts + Batch);

        position = (int)(at - text);
        return (int)(next - starts);
    }

    // The first two are written whether they exist or not: a branch on so small a count would often be mispredicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append(ulong passed, int first, int* next)
    {
        int* end = next + BitOperations.PopCount(passed);
        next[0] = first + BitOperations.TrailingZeroCount(passed);
        passed &= passed - 1;
        next[1] = first + BitOperations.TrailingZeroCount(passed);
        passed &= passed - 1;
        for (next += 2; passed != 0; passed &= passed - 1)
        {
            *next++ = first + BitOperations.TrailingZeroCount(passed);
        }

        return end;
    }
}
