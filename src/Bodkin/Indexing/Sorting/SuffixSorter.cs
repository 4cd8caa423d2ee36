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
            if (sizeof(T) == 1)
            {
                Sort((byte*)start, text.Length, alphabet, output, default, workshop);
            }
            else
            {
                Sort((ushort*)start, text.Length, alphabet, output, default, workshop);
            }
        }
    }

    /// <summary>Sorts a text of names, which it may overwrite. Narrower symbols keep more of the text in the cache.</summary>
    public static void SortNames(int* names, int length, int alphabet, int* suffixes, Room room, Workshop workshop)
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

    private static void Sort<T>(T* text, int length, int alphabet, int* suffixes, Room room, Workshop workshop)
        where T : unmanaged
    {
        using var buckets = Buckets.Count(text, length, alphabet, room);
        (int count, int distinct) = InducedNaming.Name(text, length, suffixes, buckets, workshop);
        buckets.ReleaseCursors();

        int* names = suffixes + length - count;
        int gap = length - (2 * count);
        SortNames(names, count, distinct, suffixes, gap > room.Length ? new Room(suffixes + count, gap) : room, workshop);

        ListLms(text, length, suffixes + length);
        workshop.Crew.Run(share => LookUp(suffixes, workshop.Crew.Share(share, count), names));
        MoveToBuckets(text, length, suffixes, count, buckets.Tails());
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
            for (nint index = 0; index < count; index++)
            {
                *--end = batch[index];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LookUp(int* keys, (int From, int To) part, int* table)
    {
        for (nint index = part.From; index < part.To; index++)
        {
            RawMemory.Prefetch(table + keys[Math.Min(index + Workshop.Lookahead, part.To - 1)]);
            keys[index] = table[keys[index]];
        }
    }

    /// <summary>Spreads the sorted LMS suffixes from the front of the array to the tails of their buckets, and clears the rest.</summary>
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
}
