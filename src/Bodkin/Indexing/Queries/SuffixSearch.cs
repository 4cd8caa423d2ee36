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
    private const int Lanes = SampleSearch<T>.Lanes;

    // Four steps of a search can reach fifteen suffixes, so two rounds of misses cover the stretch between two samples.
    private const int StepsAhead = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SuffixRange Find(ReadOnlySpan<T> pattern)
    {
        var lane = new Lane(new SampleSearch<T>(length, suffixes, samples).Bracket(pattern));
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
        SuffixRange* brackets = stackalloc SuffixRange[Lanes];
        int* open = stackalloc int[Lanes];
        for (int first = 0, width; first < ranges.Length; first += width)
        {
            width = Math.Min(Lanes, ranges.Length - first);
            new SampleSearch<T>(length, suffixes, samples).Bracket(patterns, first, width, brackets);

            // Each first probe is in another page, and only in a tight loop do those waits overlap.
            for (int index = 0; index < width; index++)
            {
                RawMemory.Prefetch(suffixes + Middle(brackets[index].Start, brackets[index].End));
            }

            for (int index = 0; index < width; index++)
            {
                (lanes[index], open[index]) = (new(brackets[index]), index);
            }

            for (int count = width, kept; count > 0; count = kept)
            {
                for (int index = 0; index < count; index++)
                {
                    Lane* lane = lanes + open[index];
                    if (lane->Low < lane->High)
                    {
                        PrefetchText(Middle(lane->Low, lane->High));
                    }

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
                    RawMemory.Prefetch(suffixes + Middle(lane->EndLow, lane->EndHigh));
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

    /// <summary>The roundest number from low to before high. The next few steps then all probe multiples of one stride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Middle(int low, int high) => (high - 1) & (-1 << BitOperations.Log2((uint)((low - 1) ^ (high - 1))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchText(int rank)
    {
        // Comparisons seldom get further than 24 bytes.
        byte* start = (byte*)(text + suffixes[rank]);
        RawMemory.Prefetch(start);
        RawMemory.Prefetch(start + 23);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrefetchSteps(int low, int high)
    {
        if (low < high)
        {
            long stride = 1L << Math.Max(BitOperations.Log2((uint)(high - low)) + 1 - StepsAhead, 0);
            for (long rank = (low + stride - 1) & -stride; rank < high; rank += stride)
            {
                PrefetchText((int)rank);
            }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Differences(byte* left, ref byte right) =>
        Vector128.Equals(Vector128.Load(left), Vector128.LoadUnsafe(ref right)).ExtractMostSignificantBits() ^ 0xFFFF;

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
            uint head = Differences((byte*)suffix, ref start);
            uint tail = Differences((byte*)suffix + size - 16, ref Unsafe.Add(ref start, size - 16));
            int index = BitOperations.TrailingZeroCount(head | (tail << (size - 16)) | (1u << (size - 1)));
            return ((byte*)suffix)[index] - Unsafe.Add(ref start, index);
        }

        var prefix = new ReadOnlySpan<T>(suffix, Math.Min(size, rest));
        return sizeof(T) == 1
            ? MemoryMarshal.Cast<T, byte>(prefix).SequenceCompareTo(MemoryMarshal.Cast<T, byte>(pattern))
            : MemoryMarshal.Cast<T, char>(prefix).SequenceCompareTo(MemoryMarshal.Cast<T, char>(pattern));
    }

    /// <summary>One search: the range starts in [Low, High] and, once a match is met, ends in [EndLow, EndHigh].</summary>
    private struct Lane(SuffixRange bracket)
    {
        public int Low = bracket.Start, High = bracket.End, EndLow, EndHigh;

        public readonly bool IsDone => (Low >= High) & (EndLow >= EndHigh);

        public readonly SuffixRange Range => new(Low, Math.Max(Low, EndLow));
    }
}
