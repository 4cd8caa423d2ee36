using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines;

/// <summary>A vector test that rules out most starts of a text, several at once.</summary>
internal unsafe interface IProbe<T>
    where T : unmanaged
{
    /// <summary>How many starts one test covers.</summary>
    static abstract int Lanes { get; }

    /// <summary>How many starts one turn of <see cref="Skip"/> covers: two or four tests' worth.</summary>
    static abstract int Turn { get; }

    /// <summary>How many units past a start the test looks.</summary>
    int Reach { get; }

    /// <summary>The offset of the load that is kept aligned.</summary>
    int AlignedOffset { get; }

    /// <summary>A bit for each start that passes. It reads nothing from <paramref name="end"/> on.</summary>
    ulong TestBefore(T* starts, T* end);

    /// <summary>
    /// Advances past the first turn in which a start passes, or else past the last, and returns that turn's bits, test by test.
    /// From <paramref name="last"/> on, Turn + Reach units can be read.
    /// </summary>
    (ulong A, ulong B, ulong C, ulong D) Skip(ref T* at, T* last);
}

/// <summary>Runs a probe over a text and collects the starts that pass. They are confirmed elsewhere, outside the loop.</summary>
internal static unsafe class ProbeScan
{
    /// <summary>The room that <see cref="Collect"/> needs: a batch, and what one more turn can add to it.</summary>
    public const int Capacity = Batch + 256 + 2;

    private const int Batch = 128;

    /// <summary>Advances <paramref name="position"/> towards <paramref name="to"/> to fill a batch; returns its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Collect<T, TProbe>(in TProbe probe, T* text, int length, ref int position, int to, int* starts)
        where T : unmanaged
        where TProbe : struct, IProbe<T>
    {
        ref TProbe shared = ref Unsafe.AsRef(in probe);
        int lastTurn = Math.Min(to, length - shared.Reach) - TProbe.Turn;
        int count = 0;
        while (position < to && count < Batch)
        {
            RawMemory.PrefetchAhead(text + position, TProbe.Turn * sizeof(T));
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

    /// <summary>The first start that passed either of two tests, which may overlap. Some start did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T* FirstOf<T>(T* first, ulong lower, T* second, ulong upper, int lanes)
        where T : unmanaged =>
        lanes <= 32 ? first + (uint)BitOperations.TrailingZeroCount(lower | (upper << Loads.Distance(first, second)))
            : lower != 0 ? first + (uint)BitOperations.TrailingZeroCount(lower)
            : second + (uint)BitOperations.TrailingZeroCount(upper);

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
            (ulong a, ulong b, ulong c, ulong d) = probe.Skip(ref at, last);
            int first = Loads.Distance(text, at) - TProbe.Turn;
            if (TProbe.Lanes <= 16)
            {
                next = Append(a | (b << TProbe.Lanes) | (c << (2 * TProbe.Lanes)) | (d << (3 * TProbe.Lanes)), first, next);
            }
            else if (TProbe.Lanes == 32)
            {
                next = Append(a | (b << 32), first, next);
                next = TProbe.Turn > 64 ? Append(c | (d << 32), first + 64, next) : next;
            }
            else
            {
                next = Append(b, first + 64, Append(a, first, next));
                next = TProbe.Turn > 128 ? Append(d, first + 192, Append(c, first + 128, next)) : next;
            }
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
