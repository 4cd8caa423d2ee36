using System.Numerics;
using System.Runtime.Intrinsics;
using Bodkin.Indexing.Sorting;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Queries;

/// <summary>
/// Binary search of a suffix array, arranged so that misses of the cache overlap: one search asks for the text of several steps
/// at once, and a batch advances many searches in turn. The worst case is pattern length × log text length.
/// The memory must stay in place. Whatever the suffixes and samples hold, nothing outside the three arrays is read.
/// </summary>
internal readonly unsafe struct SuffixSearch<T>(T* text, int length, int* suffixes, byte* samples)
    where T : unmanaged
{
    private const int Lanes = 64;

    // Three steps of a search can reach seven suffixes.
    private const int StepsAhead = 3;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SuffixRange Find(ReadOnlySpan<T> pattern)
    {
        (ulong high, ulong low) = SuffixSamples.Key(pattern, 0);
        int count = SuffixSamples.CountFor(length);
        nint below = 0;
        for (nint size = count; size > 1; size -= size >> 1)
        {
            nint half = size >> 1;
            for (nint eighth = 1; eighth < 8; eighth += 2)
            {
                RawMemory.Prefetch(Sample(below + ((size * eighth) >> 3)));
            }

            below += half & -SuffixSamples.IsBelow(Sample(below + half), high, low);
        }

        Lane lane = Bracket(pattern, (int)below);
        for (int step = 0; !lane.IsDone; step++)
        {
            if (step % StepsAhead == 0)
            {
                PrefetchSteps(lane.Low, lane.High);
                PrefetchSteps(lane.EndLow, lane.EndHigh);
            }

            Advance(ref lane, pattern);
        }

        return lane.Range;
    }

    /// <summary>Finds as many patterns as there are <paramref name="ranges"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find<TBatch>(TBatch patterns, Span<SuffixRange> ranges)
        where TBatch : IPatternBatch<T>, allows ref struct
    {
        Lane* lanes = stackalloc Lane[Lanes];
        int* open = stackalloc int[Lanes];
        for (int first = 0, width; first < ranges.Length; first += width)
        {
            width = Math.Min(Lanes, ranges.Length - first);
            Bracket(patterns, first, width, lanes);
            for (int index = 0; index < width; index++)
            {
                open[index] = index;
            }

            for (int count = width, kept; count > 0; count = kept)
            {
                for (int index = 0; index < count; index++)
                {
                    Lane* lane = lanes + open[index];
                    PrefetchText(Middle(lane->Low, lane->High));
                    if (lane->EndLow < lane->EndHigh)
                    {
                        PrefetchText(Middle(lane->EndLow, lane->EndHigh));
                    }
                }

                kept = 0;
                for (int index = 0; index < count; index++)
                {
                    Lane* lane = lanes + open[index];
                    Advance(ref *lane, patterns[first + open[index]]);
                    RawMemory.Prefetch(suffixes + Middle(lane->Low, lane->High));
                    open[kept] = open[index];
                    kept += Symbols.Bit(!lane->IsDone);
                }
            }

            for (int index = 0; index < width; index++)
            {
                ranges[first + index] = lanes[index].Range;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Middle(int low, int high) => (low + high) >>> 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Sample(nint index) => samples + (index * SuffixSamples.KeyBytes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bracket<TBatch>(TBatch patterns, int first, int width, Lane* lanes)
        where TBatch : IPatternBatch<T>, allows ref struct
    {
        ulong* high = stackalloc ulong[Lanes], low = stackalloc ulong[Lanes];
        nint* below = stackalloc nint[Lanes];
        for (int index = 0; index < width; index++)
        {
            (high[index], low[index]) = SuffixSamples.Key(patterns[first + index], 0);
            below[index] = 0;
        }

        for (nint size = SuffixSamples.CountFor(length); size > 1; size -= size >> 1)
        {
            nint half = size >> 1, nextHalf = (size - half) >> 1;
            for (nint index = 0; index < width; index++)
            {
                below[index] += half & -SuffixSamples.IsBelow(Sample(below[index] + half), high[index], low[index]);
                RawMemory.Prefetch(Sample(below[index] + nextHalf));
            }
        }

        for (int index = 0; index < width; index++)
        {
            lanes[index] = Bracket(patterns[first + index], (int)below[index]);
            RawMemory.Prefetch(suffixes + Middle(lanes[index].Low, lanes[index].High));
        }
    }

    /// <summary>The ranks from the last sample below the pattern, or the first of all, to the first sample above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lane Bracket(ReadOnlySpan<T> pattern, int below)
    {
        (ulong high, ulong low) = SuffixSamples.Key(pattern, byte.MaxValue);
        int count = SuffixSamples.CountFor(length), notAbove = below, above = below + 1;
        for (int step = 1; above < count && !SuffixSamples.IsAbove(Sample(above), high, low); step *= 2)
        {
            (notAbove, above) = (above, Math.Min(above + step, count));
        }

        while (above - notAbove > 1)
        {
            int middle = Middle(notAbove, above);
            (notAbove, above) = SuffixSamples.IsAbove(Sample(middle), high, low) ? (notAbove, middle) : (middle, above);
        }

        return new Lane { Low = below * SuffixSamples.Spacing, High = (int)Math.Min((long)above * SuffixSamples.Spacing, length) };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchText(int rank)
    {
        if (rank < length)
        {
            byte* start = (byte*)(text + suffixes[rank]);
            RawMemory.Prefetch(start);
            RawMemory.Prefetch(start + 19);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrefetchSteps(int low, int high)
    {
        if (low < high)
        {
            int middle = Middle(low, high), left = Middle(low, middle), right = Middle(middle + 1, high);
            PrefetchText(middle);
            PrefetchText(left);
            PrefetchText(right);
            PrefetchText(Middle(low, left));
            PrefetchText(Middle(left + 1, middle));
            PrefetchText(Middle(middle + 1, right));
            PrefetchText(Middle(right + 1, high));
        }
    }

    /// <summary>One step towards each end of the range. The first suffix that matches parts the two searches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(ref Lane lane, ReadOnlySpan<T> pattern)
    {
        if (lane.EndLow < lane.EndHigh)
        {
            int middle = Middle(lane.EndLow, lane.EndHigh);
            int above = -Compare(middle, pattern) >> 31;
            lane.EndHigh += (middle - lane.EndHigh) & above;
            lane.EndLow += (middle + 1 - lane.EndLow) & ~above;
        }

        if (lane.Low < lane.High)
        {
            int middle = Middle(lane.Low, lane.High);
            int order = Compare(middle, pattern);
            if ((order | lane.EndHigh) == 0)
            {
                (lane.EndLow, lane.EndHigh) = (middle + 1, lane.High);
            }

            int below = order >> 31;
            lane.Low += (middle + 1 - lane.Low) & below;
            lane.High += (middle - lane.High) & ~below;
        }
    }

    /// <summary>Negative if the suffix sorts before the pattern, zero if it starts with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Compare(int rank, ReadOnlySpan<T> pattern)
    {
        int position = (int)Math.Min((uint)suffixes[rank], (uint)length);
        T* suffix = text + position;
        int size = pattern.Length, rest = length - position;
        if (sizeof(T) == 1 && (uint)(size - 16) <= 16 && size <= rest)
        {
            // Two overlapping vectors cover the pattern.
            ref byte start = ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(pattern));
            uint head = (~Vector128.Equals(Vector128.Load((byte*)suffix), Vector128.LoadUnsafe(ref start))).ExtractMostSignificantBits();
            uint tail = (~Vector128.Equals(Vector128.Load((byte*)suffix + size - 16), Vector128.LoadUnsafe(ref start, (nuint)size - 16)))
                .ExtractMostSignificantBits();
            int index = BitOperations.TrailingZeroCount(head | (tail << (size - 16)) | (1u << (size - 1)));
            return ((byte*)suffix)[index] - Unsafe.Add(ref start, index);
        }

        var prefix = new ReadOnlySpan<T>(suffix, Math.Min(size, rest));
        return sizeof(T) == 1
            ? MemoryMarshal.Cast<T, byte>(prefix).SequenceCompareTo(MemoryMarshal.Cast<T, byte>(pattern))
            : MemoryMarshal.Cast<T, char>(prefix).SequenceCompareTo(MemoryMarshal.Cast<T, char>(pattern));
    }

    /// <summary>One search: the range starts in [Low, High] and, once a match is met, ends in [EndLow, EndHigh].</summary>
    private struct Lane
    {
        public int Low, High, EndLow, EndHigh;

        public readonly bool IsDone => (Low >= High) & (EndLow >= EndHigh);

        public readonly SuffixRange Range => new(Low, Math.Max(Low, EndLow));
    }
}
