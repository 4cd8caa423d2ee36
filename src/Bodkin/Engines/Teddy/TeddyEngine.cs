using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines.Teddy;

/// <summary>A few keys: deals them into eight buckets, and asks of every start at once which buckets could match there.</summary>
/// <remarks>
/// With <c>cat</c> in bucket 0 and <c>dog</c> in bucket 1, offset 0 maps the low bits of <c>c</c> to 01 and those of <c>d</c> to 10.
/// A start passes if one bit survives the lookups at all offsets; the keys that could match are then compared.
/// Alone its worst case is text × key, so it spends the guard's credit.
/// </remarks>
internal sealed unsafe class TeddyEngine<T, TVector, TCount, THigh>(KeyGroup<T> group, TeddyLayout<T> layout, NibbleTables tables)
    : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : struct, ICount
    where THigh : struct, IFlag
{
    // UTF-16 is narrowed to its low bytes, in stretches so short that the memory is not left idle between them.
    private const int NarrowedStretch = 2048;


    private readonly KeyLookup<T, TVector> _lookup = new(group, layout.Offsets);
    private readonly int _minLength = group.MinLength;
    private readonly int _keyCount = group.Count;
    private readonly NibbleTables _tables = tables;

    public override string Description => $"Teddy on {TCount.Value} {(THigh.IsSet ? "bytes" : "offsets")} for {_keyCount}";

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        int* starts = stackalloc int[ProbeScan.Capacity];
        byte* buffer = stackalloc byte[sizeof(T) == 1 ? 0 : NarrowedStretch + TeddyLayout<T>.OffsetsConsidered + (4 * TVector.Bytes)];
        int count = 0;
        fixed (NibbleTables* pinned = &_tables)
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            T* end = units + text.Length;
            var probe = new TeddyProbe<byte, TVector, TCount, THigh>(pinned);
            for (int stretch; from < to; from += stretch)
            {
                stretch = sizeof(T) == 1 ? to - from : Math.Min(to - from, NarrowedStretch);
                int length = sizeof(T) == 1 ? text.Length - from : stretch + probe.Reach;
                byte* bytes = Loads.ViewLowBytes<T, TVector>(units + from, end, length, buffer);
                for (int position = 0; position < stretch;)
                {
                    int passed = ProbeScan.Collect(in probe, bytes, length, ref position, stretch, starts);
                    int confirmed = passed == 0 ? 0 : Confirm(units, end, from, new(starts, passed), hits + count, ref state.Credit);
                    if (confirmed == GaveUp)
                    {
                        return GaveUp;
                    }

                    count += confirmed;
                }
            }
        }

        return count;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long FindFirst(ReadOnlySpan<T> text)
    {
        fixed (NibbleTables* pinned = &_tables)
        fixed (T* units = &MemoryMarshal.GetReference(text))
        {
            T* end = units + text.Length;
            for (T* at = units, startsEnd = end - _minLength + 1; text.Length >= _minLength && at < startsEnd; at++)
            {
                at = NextPassing(pinned, at, end);
                if (at >= startsEnd)
                {
                    break;
                }

                long unguarded = 0;
                int key = _lookup.LongestAt(at, end, ref unguarded).Key;
                if (key != PatternSet<T>.None)
                {
                    return First(key, (int)((nuint)((byte*)at - (byte*)units) / (nuint)sizeof(T)));
                }
            }
        }

        return NoKey;
    }

    /// <summary>The first start from <paramref name="at"/> on that passes, or some place at which no key fits.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T* NextPassing(NibbleTables* tables, T* at, T* end)
    {
        // Narrowing into a buffer would stall each load that follows, which a short text cannot make up for.
        var probe = new TeddyProbe<T, TVector, TCount, THigh>(tables);
        T* last = end - (TVector.Bytes + probe.Reach);
        ulong passed;
        if ((byte*)last - (byte*)at >= 0)
        {
            for (; at < last; at += TVector.Bytes)
            {
                if ((passed = probe.Test(at)) != 0)
                {
                    return at + (uint)BitOperations.TrailingZeroCount(passed);
                }
            }

            // It overlaps the one before, in which nothing passed.
            if ((passed = probe.Test(last)) != 0)
            {
                return last + (uint)BitOperations.TrailingZeroCount(passed);
            }

            at = last + TVector.Bytes;
        }

        for (last = end - _minLength; at <= last; at += TVector.Bytes)
        {
            if ((passed = probe.TestBefore(at, end)) != 0)
            {
                return at + (uint)BitOperations.TrailingZeroCount(passed);
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Confirm(T* text, T* end, int origin, ReadOnlySpan<int> starts, Hit* found, ref long credit)
    {
        (int count, long left) = (0, credit);
        for (int i = 0; i < starts.Length && left >= 0; i++)
        {
            (int key, int length) = _lookup.LongestAt(text + origin + starts[i], end, ref left);
            if (key != PatternSet<T>.None)
            {
                found[count++] = new Hit(key, origin + starts[i], length);
            }
        }

        credit = left;
        return left < 0 ? GaveUp : count;
    }
}
