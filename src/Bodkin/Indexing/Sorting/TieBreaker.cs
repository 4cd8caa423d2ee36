using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// Ranks the suffixes of a text in which most names are rare, without sorting it in full. Suffixes that are tied form a group,
/// and share the rank of its first slot. Going from right to left, each tied suffix has its group split by the ranks of the
/// suffixes after its members. The suffix after it is settled by then, so this settles it too: a long copy takes one pass.
/// A group that is large or hardly splits, as in a run, is left to <see cref="LeftTies"/>. So no suffix takes part in more than
/// a fixed number of splits, and time is linear.
/// </summary>
internal readonly unsafe ref struct TieBreaker
{
    public const int ShortestText = 64;

    /// <summary>A text of names is short enough to leave two bits free.</summary>
    public const int RankBits = (1 << 30) - 1;

    // Marks on a rank: its group is still to be split, or is left as it is.
    private const int Open = int.MinValue;
    private const int Left = 1 << 30;

    // The mark on the slot that ends a group.
    private const int Last = int.MinValue;

    // These keep the scratch space in the cache, and comparing all pairs cheaper than sorting.
    private const int LargestGroup = 1 << 13;
    private const int LargestCounted = 128;

    private const int Block = 4096;
    private const int Ahead = 8;

    private readonly int* ranks;
    private readonly int* slots;
    private readonly int* keys;
    private readonly int* members;
    private readonly int* newRanks;
    private readonly int* places;

    private TieBreaker(int* ranks, int* slots, int* scratch, int largest)
    {
        this.ranks = ranks;
        this.slots = slots;
        keys = scratch;
        members = keys + largest;
        newRanks = members + largest;
        places = newRanks + LargestCounted;
    }

    /// <summary>
    /// Replaces each of at least <see cref="ShortestText"/> names by a rank, with a mark beyond <see cref="RankBits"/> if it is
    /// still tied. The last name must be unique, and there must be a slot for each.
    /// </summary>
    public static void Rank(int* names, int length, int alphabet, int* slots, Workshop workshop)
    {
        WriteFirstRanks(names, length, alphabet, slots);
        workshop.LookUp(names, length, slots);
        ListMembers(names, length, alphabet, slots);
        int largest = Math.Min(length, LargestGroup);
        fixed (int* scratch = new int[2 * (largest + LargestCounted)])
        {
            new TieBreaker(names, slots, scratch, largest).SplitAll(length);
        }
    }

    /// <summary>Writes each name's first rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteFirstRanks(int* names, int length, int alphabet, int* firstRanks)
    {
        Buckets.CountSymbols((uint*)names, length, alphabet, firstRanks);
        for (int name = 0, rank = 0; name < alphabet; name++)
        {
            int size = firstRanks[name];
            firstRanks[name] = rank | (size > LargestGroup ? Left : Symbols.Bit(size > 1) << 31);
            rank += size;
        }
    }

    /// <summary>Puts each open group into its slots. The first of them counts the members still to come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ListMembers(int* ranks, int length, int alphabet, int* slots)
    {
        for (int name = alphabet - 1, end = length; name >= 0; name--)
        {
            int start = slots[name] & RankBits;
            slots[start] = (end - start) | Last;
            end = start;
        }

        int* open = stackalloc int[Block + Workshop.Lookahead];
        for (int end = length; end > 0; end -= Block)
        {
            int count = ListOpen(ranks, end, open);
            for (nint index = 0; index < count; index++)
            {
                RawMemory.Prefetch(slots + (ranks[open[index + Workshop.Lookahead]] & ~Open));
                int* group = slots + (ranks[open[index]] & ~Open);
                int waiting = *group, place = (waiting & ~Last) - 1;
                *group = place;
                group[place] = open[index] | (waiting & Last);
            }
        }
    }

    /// <summary>Lists the open suffixes of the block before a position, descending, and fills up for looking ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ListOpen(int* ranks, int end, int* open)
    {
        nint count = 0;
        for (nint position = end - 1, first = Math.Max(end - Block, 0); position >= first; position--)
        {
            open[count] = (int)position;
            count += ranks[position] >>> 31;
        }

        new Span<int>(open + count, Workshop.Lookahead).Fill(end - 1);
        return (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitAll(int length)
    {
        int* open = stackalloc int[Block + Workshop.Lookahead];
        for (int end = length; end > 0; end -= Block)
        {
            int count = ListOpen(ranks, end, open);
            for (nint index = 0; index < count; index++)
            {
                // First a coming group's slots are asked for, and then the ranks of its first members.
                RawMemory.Prefetch(slots + (ranks[open[index + (2 * Ahead)]] & RankBits));
                int* coming = slots + Math.Min(ranks[open[index + Ahead]] & RankBits, length - 4);
                RawMemory.Prefetch(ranks + (coming[0] & ~Last));
                RawMemory.Prefetch(ranks + (coming[1] & ~Last));
                RawMemory.Prefetch(ranks + (coming[2] & ~Last));
                RawMemory.Prefetch(ranks + (coming[3] & ~Last));
                if (ranks[open[index]] is < 0 and var rank)
                {
                    Split(rank & ~Open);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeyOf(int member) => ranks[member + 1] & RankBits;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int start)
    {
        int* group = slots + start;
        if ((group[1] & Last) != 0)
        {
            int first = group[0], second = group[1] & ~Last, order = KeyOf(first) - KeyOf(second);
            int tie = order == 0 ? Left : 0;
            ranks[first] = (start + Symbols.Bit(order > 0)) | tie;
            ranks[second] = (start + Symbols.Bit(order < 0)) | tie;
            return;
        }

        int count = 0, entry;
        do
        {
            entry = group[count];
            members[count] = entry & ~Last;
            keys[count++] = KeyOf(entry & ~Last);
        }
        while (entry >= 0);

        if (count <= LargestCounted)
        {
            CountKeys(start, count);
        }
        else
        {
            SortKeys(start, count);
        }
    }

    /// <summary>The largest part of a group that is worth splitting again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LargestPart(int count) => count - 1 - (count / 8);

    /// <summary>Comparing every pair of keys takes no branch, and so beats sorting a small group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountKeys(int start, int count)
    {
        int* group = slots + start, allRanks = ranks, allKeys = keys;
        for (int first = 0; first < count; first += Vector<int>.Count)
        {
            Vector<int> some = Vector.Load(allKeys + first), indices = Vector<int>.Indices + new Vector<int>(first);
            Vector<int> below = default, size = default, earlier = default;
            for (int other = 0; other < count; other++)
            {
                var key = new Vector<int>(allKeys[other]);
                Vector<int> equal = Vector.Equals(some, key);
                below -= Vector.GreaterThan(some, key);
                size -= equal;
                earlier -= equal & Vector.GreaterThan(indices, new Vector<int>(other));
            }

            Vector<int> state = Vector.ConditionalSelect(
                Vector.GreaterThan(size, new Vector<int>(LargestPart(count))),
                new Vector<int>(Left),
                Vector.GreaterThan(size, Vector<int>.One) & new Vector<int>(Open));
            Vector<int> last = Vector.Equals(earlier + Vector<int>.One, size) & new Vector<int>(Last);
            ((new Vector<int>(start) + below) | state).Store(newRanks + first);
            ((below + earlier) | last).Store(places + first);
        }

        for (nint index = 0; index < count; index++)
        {
            int member = members[index], place = places[index];
            group[place & ~Last] = member | (place & Last);
            allRanks[member] = newRanks[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortKeys(int start, int count)
    {
        new Span<int>(keys, count).Sort(new Span<int>(members, count));
        for (int first = 0, end = 1; first < count; first = end++)
        {
            while (end < count && keys[end] == keys[first])
            {
                end++;
            }

            int rank = (start + first) | (end - first > LargestPart(count) ? Left : end - first > 1 ? Open : 0);
            for (int index = first; index < end; index++)
            {
                ranks[members[index]] = rank;
                slots[start + index] = members[index];
            }

            slots[start + end - 1] |= Last;
        }
    }
}
