using System.Numerics;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// SA-IS (Nong, Zhang and Chan). A suffix is of type S if it is smaller than the next, else of type L; an S after an L is an LMS
/// suffix. Naming the substrings between LMS positions gives a text of at most half the length, whose suffix array orders the LMS
/// suffixes, and two sweeps induce all others from them. In <c>banana</c> the LMS suffixes are <c>anana</c> and <c>ana</c>.
/// Where most names are rare, a <see cref="TieBreaker"/> takes the place of the deeper levels.
/// Time is linear. The shorter text and its suffix array live in the output array, and there are at most 31 levels.
/// </summary>
internal static unsafe class SuffixSorter
{
    // Breaking ties beats another level while a name occurs at most this often on average.
    private const int RareNames = 8;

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
    public static void SortNames(int* names, int length, int alphabet, int* suffixes, Room room, Workshop workshop)
    {
        if (alphabet <= 1 << 8)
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
        room = gap > room.Length ? new Room(suffixes + count, gap) : room;
        if (distinct < count && distinct >= count / RareNames && count >= TieBreaker.ShortestText)
        {
            TieBreaker.Rank(names, count, distinct, suffixes, workshop);
            distinct = LeftTies.Settle(names, count, suffixes, room, workshop);
        }

        if (distinct == count)
        {
            LmsPositions.ListByRank(text, length, suffixes + length, suffixes);
        }
        else
        {
            SortNames(names, count, distinct, suffixes, room, workshop);
            LmsPositions.List(text, length, suffixes + length);
            workshop.LookUp(suffixes, count, names);
        }

        LmsPositions.MoveToBuckets(text, length, suffixes, count, buckets);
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
}
