using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// The suffixes that a <see cref="TieBreaker"/> left tied, as a shorter text. No comparison of two of them goes past a settled
/// suffix, so the text is their stretches, each with the one settled suffix that ends it.
/// </summary>
internal static unsafe class LeftTies
{
    private const int RankBits = TieBreaker.RankBits;

    /// <summary>Sorts that text in the slots. If they are too few, the ranks become the names of a text again.</summary>
    /// <returns>How many names there are now: <paramref name="length"/> if all are settled.</returns>
    public static int Settle(int* ranks, int length, int* slots, Room room, Workshop workshop)
    {
        int count = Count(ranks, length);
        if (count + 1 + Math.Max(count, RoomToName(length)) > length)
        {
            return Name(ranks, length, length, slots);
        }

        if (count > 0)
        {
            int* text = slots, sorted = slots + count + 1;
            List(ranks, length, text);
            workshop.LookUp(text, count, ranks);
            SuffixSorter.SortNames(text, count, Name(text, count, length, sorted), sorted, room, workshop);
            List(ranks, length, text);
            workshop.LookUp(sorted, count, text);
            Rank(ranks, sorted, count);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Count(int* ranks, int length)
    {
        int count = 0;
        for (int position = 0, before = 0; position < length; before = ranks[position++])
        {
            count += Symbols.Bit((uint)(before | ranks[position]) > RankBits);
        }

        return count;
    }

    /// <summary>Writes where each of its symbols comes from, and one entry more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void List(int* ranks, int length, int* positions)
    {
        for (int position = 0, before = 0; position < length; before = ranks[position++])
        {
            *positions = position;
            positions += Symbols.Bit((uint)(before | ranks[position]) > RankBits);
        }
    }

    /// <summary>The room that <see cref="Name"/> needs.</summary>
    private static int RoomToName(int length) => 2 * ((length / 32) + 1);

    /// <summary>Renames some of the ranks below a length to 0, 1, 2 and so on, and returns how many names that takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Name(int* ranks, int count, int length, int* room)
    {
        var words = new Span<(uint Used, int Before)>(room, RoomToName(length) / 2);
        words.Clear();
        foreach (int rank in new Span<int>(ranks, count))
        {
            words[(rank & RankBits) >> 5].Used |= 1u << rank;
        }

        int names = 0;
        foreach (ref var word in words)
        {
            word.Before = names;
            names += BitOperations.PopCount(word.Used);
        }

        foreach (ref int rank in new Span<int>(ranks, count))
        {
            var (used, before) = words[(rank & RankBits) >> 5];
            rank = before + BitOperations.PopCount(used & ((1u << rank) - 1));
        }

        return names;
    }

    /// <summary>Gives each group's ranks to its members, whose positions come in sorted order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rank(int* ranks, int* sorted, int count)
    {
        for (int index = 0, next = 0; index < count; index++)
        {
            RawMemory.Prefetch(ranks + sorted[Math.Min(index + Workshop.Lookahead, count - 1)]);
            next = Math.Max(next, ranks[sorted[index]] & RankBits);
            ranks[sorted[index]] = next++;
        }
    }
}
