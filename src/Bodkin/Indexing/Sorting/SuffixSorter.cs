using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// SA-IS (Nong, Zhang and Chan). A suffix is of type S if it is smaller than the next, else of type L; an S after an L is an LMS
/// suffix. Naming the substrings between LMS positions gives a text of at most half the length, whose suffix array orders the LMS
/// suffixes, and two sweeps induce all others from them. In <c>banana</c> the LMS suffixes are <c>anana</c> and <c>ana</c>.
/// Time is linear. The shorter text and its suffix array live in the output array, and there are at most 31 levels.
/// </summary>
internal static unsafe class SuffixSorter
{
    /// <summary>Sorts the suffixes of a text of bytes or 16-bit units, all less than <paramref name="alphabet"/>.</summary>
    public static void Sort<T>(ReadOnlySpan<T> text, Span<int> suffixes, int alphabet, int threads)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(suffixes.Length, text.Length);
        if (text.IsEmpty)
        {
            return;
        }

        using var workshop = new Workshop(text.Length, threads);
        fixed (T* start = text)
        fixed (int* output = suffixes)
        {
            Thread? toucher = TouchPages(output, text.Length, beside: workshop.Crew.Size > 1);
            try
            {
                if (sizeof(T) == 1)
                {
                    Sort((byte*)start, text.Length, alphabet, output, default, workshop);
                }
                else
                {
                    Sort((ushort*)start, text.Length, alphabet, output, default, workshop);
                }
            }
            finally
            {
                toucher?.Join();
            }
        }
    }

    /// <summary>Sorts a text of names, which it may overwrite. Narrower symbols keep more of the text in the cache.</summary>
    private static void SortNames(int* names, int length, int alphabet, int* suffixes, Room room, Workshop workshop)
    {
        if (alphabet == length)
        {
            for (int position = 0; position < length; position++)
            {
                suffixes[names[position]] = position;
            }
        }
        else if (alphabet <= 1 << 8)
        {
            Sort(Narrow<byte>(names, length), length, alphabet, suffixes, room, workshop);
        }
        else if (alphabet <= 1 << 16)
        {
            Sort(Narrow<ushort>(names, length), length, alphabet, suffixes, room, workshop);
        }
        else
        {
            Sort((uint*)names, length, alphabet, suffixes, room, workshop);
        }
    }

    /// <summary>
    /// Takes the page faults of fresh memory before the sort, whose caches they would spoil, or on a thread beside it.
    /// Adding zero atomically disturbs none of its writes.
    /// </summary>
    private static Thread? TouchPages(int* output, int length, bool beside)
    {
        if (!beside)
        {
            Touch();
            return null;
        }

        var thread = new Thread(Touch);
        thread.Start();
        return thread;

        void Touch()
        {
            for (long index = 0; index < length; index += 4096 / sizeof(int))
            {
                Interlocked.Add(ref output[index], 0);
            }
        }
    }

    private static void Sort<T>(T* text, int length, int alphabet, int* suffixes, Room room, Workshop workshop)
        where T : unmanaged
    {
        using var buckets = Buckets.Count(text, length, alphabet, room);
        (int count, int distinct) = HashedNaming.TryName(text, length, suffixes, workshop)
            ?? InducedNaming.Name(text, length, suffixes, buckets, workshop);
        buckets.ReleaseCursors();

        int* names = suffixes + length - count;
        int gap = length - (2 * count);
        SortNames(names, count, distinct, suffixes, gap > room.Length ? new Room(suffixes + count, gap) : room, workshop);

        ListLms(text, length, suffixes + length);
        workshop.LookUp(suffixes, count, names);
        if (alphabet < count / 64)
        {
            MoveWholeBuckets(text, length, suffixes, count, buckets.Tails());
        }
        else
        {
            MoveToBuckets(text, length, suffixes, count, buckets.Tails());
        }

        new Induction<T, UpwardSweep>(text, length, suffixes, buckets.Heads(), workshop).Run(keep: true);
        new Induction<T, DownwardSweep>(text, length, suffixes, buckets.Tails(), workshop).Run(keep: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T* Narrow<T>(int* names, int length)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (nint index = 0; index < length; index++)
        {
            ((T*)names)[index] = T.CreateTruncating(names[index]);
        }

        return (T*)names;
    }

    /// <summary>Writes the LMS positions, ascending, to end at <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ListLms<T>(T* text, int length, int* end)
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MoveToBuckets<T>(T* text, int length, int* suffixes, int count, int* tails)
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

    /// <summary>As <see cref="MoveToBuckets"/> for few, large buckets, whose edges are found by binary search.</summary>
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
