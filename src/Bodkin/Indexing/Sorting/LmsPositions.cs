using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>Lays out the LMS positions of a text, once their order is known, for the two last sweeps.</summary>
internal static unsafe class LmsPositions
{
    /// <summary>Lists them by their ranks, which are in text order and end at <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ListByRank<T>(T* text, int length, int* end, int* sorted)
        where T : unmanaged
    {
        int* batch = stackalloc int[LmsScanner<T>.BatchSize];
        var scanner = new LmsScanner<T>(text, length);
        for (int count; (count = scanner.Next(batch)) > 0; end -= count)
        {
            for (nint index = 0; index < count; index++)
            {
                RawMemory.Prefetch(sorted + end[~index]);
            }

            for (nint index = 0; index < count; index++)
            {
                sorted[end[~index]] = batch[index];
            }
        }
    }

    /// <summary>Lists them, ascending, to end at <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void List<T>(T* text, int length, int* end)
        where T : unmanaged
    {
        int* batch = stackalloc int[LmsScanner<T>.BatchSize];
        var scanner = new LmsScanner<T>(text, length);
        for (int count; (count = scanner.Next(batch)) > 0;)
        {
            var positions = new Span<int>(batch, count);
            positions.Reverse();
            end -= count;
            positions.CopyTo(new(end, count));
        }
    }

    /// <summary>
    /// Spreads the sorted LMS suffixes from the front of the array to the tails of their buckets, and clears the rest.
    /// </summary>
    public static void MoveToBuckets<T>(T* text, int length, int* suffixes, int count, Buckets buckets)
        where T : unmanaged
    {
        if (buckets.Alphabet < count / 64)
        {
            MoveWholeBuckets(text, length, suffixes, count, buckets.Tails());
        }
        else
        {
            MoveOneByOne(text, length, suffixes, count, buckets.Tails());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MoveOneByOne<T>(T* text, int length, int* suffixes, int count, int* tails)
        where T : unmanaged
    {
        new Span<int>(suffixes + count, length - count).Clear();
        for (nint index = count - 1; index >= 0; index--)
        {
            RawMemory.Prefetch(text + suffixes[Math.Max(index - Workshop.Lookahead, 0)]);
            int position = suffixes[index];
            suffixes[index] = 0;
            suffixes[--tails[Symbols.At(text, position)]] = position;
        }
    }

    /// <summary>For few, large buckets, whose edges are found by binary search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MoveWholeBuckets<T>(T* text, int length, int* suffixes, int count, int* tails)
        where T : unmanaged
    {
        var all = new Span<int>(suffixes, length);
        int settled = length;
        for (int end = count, start; end > 0; end = start)
        {
            nint symbol = Symbols.At(text, suffixes[end - 1]);
            start = end - 1;
            int step = 1;
            for (; step <= start && Symbols.At(text, suffixes[start - step]) == symbol; step *= 2)
            {
                start -= step;
            }

            for (step /= 2; step > 0; step /= 2)
            {
                start -= step <= start && Symbols.At(text, suffixes[start - step]) == symbol ? step : 0;
            }

            all[tails[symbol]..settled].Clear();
            settled = tails[symbol] - (end - start);
            all[start..end].CopyTo(all[settled..]);
        }

        all[..settled].Clear();
    }
}
