using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines.Teddy;

/// <summary>A few keys: deals them into eight buckets, and asks of every start at once which buckets could match there.</summary>
/// <remarks>
/// With <c>cat</c> in bucket 0 and <c>dog</c> in bucket 1, offset 0 maps the low bits of <c>c</c> to 01 and those of <c>d</c> to
/// 10. A start passes if one bit survives the lookups at all offsets; the keys that could match are then compared. Alone its
/// worst case is text × key, so it spends the guard's credit.
/// </remarks>
internal sealed unsafe class TeddyEngine<T, TVector, TCount, THigh, TSlides>(
    KeyGroup<T> group, TeddyLayout<T> layout, NibbleTables tables) : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : unmanaged, ICount
    where THigh : struct, IFlag
    where TSlides : struct, IFlag
{
    // Where each offset has its own load, UTF-16 is narrowed beforehand, in stretches too short to leave the memory idle.
    private const int NarrowedStretch = 2048;


    private readonly KeyLookup<T, TVector> _lookup = new(group, layout.Offsets);
    private readonly int _minLength = group.MinLength;
    private readonly int _keyCount = group.Count;
    private readonly NibbleTables _tables = tables;

    public override string Description =>
        $"Teddy on {sizeof(TCount)} {(typeof(THigh) == typeof(Yes) ? "bytes" : "offsets")} for {_keyCount}";

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            T* end = units + text.Length;
            if (sizeof(T) == 1 || typeof(TSlides) == typeof(Yes))
            {
                return Scan(units + from, text.Length - from, to - from, units, end, from, hits, ref state.Credit);
            }

            byte* buffer = stackalloc byte[NarrowedStretch + TeddyLayout<T>.OffsetsConsidered + (2 * TVector.Bytes)];
            int count = 0;
            for (int stretch; from < to && count != GaveUp; from += stretch)
            {
                stretch = Math.Min(to - from, NarrowedStretch);
                int length = stretch + _tables.Reach;
                Loads.CopyLowBytes<T, TVector>(units + from, end, length, buffer);
                int confirmed = Scan(buffer, length, stretch, units, end, from, hits + count, ref state.Credit);
                count = confirmed == GaveUp ? GaveUp : count + confirmed;
            }

            return count;
        }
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

    /// <summary>
    /// Probes the first starts of a view of the text from <paramref name="origin"/> on, and confirms them in the text.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Scan<TUnit>(TUnit* view, int length, int starts, T* text, T* end, int origin, Hit* found, ref long credit)
        where TUnit : unmanaged
    {
        int* passing = stackalloc int[ProbeScan.Capacity];
        int count = 0;
        fixed (NibbleTables* pinned = &_tables)
        {
            var probe = new TeddyProbe<TUnit, TVector, TCount, THigh, TSlides>(pinned);
            for (int position = 0; position < starts && count != GaveUp;)
            {
                int passed = ProbeScan.Collect(in probe, view, length, ref position, starts, passing);
                int confirmed = passed == 0 ? 0 : Confirm(text, end, origin, new(passing, passed), found + count, ref credit);
                count = confirmed == GaveUp ? GaveUp : count + confirmed;
            }
        }

        return count;
    }

    /// <summary>The first start from <paramref name="at"/> on that passes, or some place at which no key fits.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T* NextPassing(NibbleTables* tables, T* at, T* end)
    {
        // Narrowing into a buffer would stall each load that follows, which a short text cannot make up for.
        var probe = new TeddyProbe<T, TVector, TCount, THigh, TSlides>(tables);
        T* last = end - (TVector.Bytes + probe.Reach);
        ulong passed;
        if (typeof(TSlides) == typeof(No) && (byte*)last - (byte*)at >= 0)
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
