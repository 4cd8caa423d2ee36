namespace Bodkin.Classic;

/// <summary>
/// Sorts suffixes by their first element, then by their first 2, 4, 8 and so on. The rank of a prefix of twice the length is a
/// pair of ranks already known, so each round is one counting sort. It ends when all ranks differ: O(n log n) time, and four
/// integers an element.
/// </summary>
internal static class PrefixDoubling
{
    public static int[] SortSuffixes<T>(T[] text, IComparer<T> comparer)
    {
        int length = text.Length;
        int[] order = [.. Enumerable.Range(0, length)];
        order.AsSpan().Sort((a, b) => comparer.Compare(text[a], text[b]));
        (int[] ranks, int[] spare, int[] slots) = (new int[length], new int[length], new int[length]);
        int distinct = Rank(order, ranks, (a, b) => comparer.Compare(text[a], text[b]) == 0);
        for (int half = 1; distinct < length; half *= 2)
        {
            OrderBySecondHalf(order, half, spare);

            // A rank is the place where its group starts, so it is also the group's first free slot.
            for (int i = 0; i < length; i++)
            {
                slots[i] = i;
            }

            foreach (int start in spare)
            {
                order[slots[ranks[start]]++] = start;
            }

            int SecondRank(int start) => start < length - half ? ranks[start + half] : -1;
            distinct = Rank(order, spare, (a, b) => ranks[a] == ranks[b] && SecondRank(a) == SecondRank(b));
            (ranks, spare) = (spare, ranks);
        }

        return order;
    }

    /// <summary>
    /// Suffixes too short to have a second half come first. The others follow in the order of the suffix that it starts.
    /// </summary>
    private static void OrderBySecondHalf(int[] order, int half, int[] result)
    {
        int count = 0;
        for (int start = order.Length - half; start < order.Length; start++)
        {
            result[count++] = start;
        }

        foreach (int start in order)
        {
            if (start >= half)
            {
                result[count++] = start - half;
            }
        }
    }

    /// <summary>Gives each suffix the place of the first that it ties with, and counts the distinct ranks.</summary>
    private static int Rank(int[] order, int[] ranks, Func<int, int, bool> tie)
    {
        int distinct = 0;
        for (int place = 0; place < order.Length; place++)
        {
            bool tied = place > 0 && tie(order[place - 1], order[place]);
            ranks[order[place]] = tied ? ranks[order[place - 1]] : place;
            distinct += tied ? 0 : 1;
        }

        return distinct;
    }
}
