using System.Buffers.Binary;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// Names LMS substrings when few are distinct, as in prose, code and DNA: one pass in text order finds the distinct ones, and
/// only those are sorted. That saves two sweeps of random reads. At most one position in 32 may start a new substring, which
/// keeps their sort within linear time.
/// </summary>
internal static unsafe class HashedNaming
{
    private const int ShortestText = 256;
    private const int SortedWords = 8;

    /// <summary>Leaves the names, in text order, at the end of <paramref name="suffixes"/>; null if it gave up.</summary>
    public static (int Count, int Distinct)? TryName<T>(T* text, int length, int* suffixes, Workshop workshop)
        where T : unmanaged
    {
        if (sizeof(T) > 2 || length < ShortestText)
        {
            return null;
        }

        // The names take at most the other half.
        var table = new SubstringTable<T>(text, length, new(suffixes, length / 2));
        var scanner = new LmsScanner<T>(text, length);
        int* names = suffixes + length;
        int* batch = stackalloc int[1 + LmsScanner<T>.BatchSize];
        for (int count; (count = scanner.Next(batch + 1)) > 0; batch[0] = batch[count])
        {
            // The last substring runs to the end of the text, and gets number 0.
            int skipped = table.Count == 0 ? 1 : 0;
            if (skipped == 1)
            {
                names[-1] = table.AddUnique(batch[1], length - batch[1]);
            }

            // A table that fills far faster than the text passes will not last.
            int passed = length - batch[count];
            if (!table.TryNumber(batch + 1 + skipped, count - skipped, names - skipped)
                || table.Count > (length / 256) + (passed / 32))
            {
                return null;
            }

            names -= count;
        }

        int total = (int)(suffixes + length - names);
        workshop.LookUp(names, total, Rank(text, table));
        return (total, table.Count);
    }

    /// <summary>The rank of each number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int* Rank<T>(T* text, SubstringTable<T> table)
        where T : unmanaged
    {
        int count = table.Count;
        Substring* records = table.Records;
        int* ranks = table.Spare, order = ranks + count;
        ulong* keys = (ulong*)(order + count);
        for (int number = 0; number < count; number++)
        {
            order[number] = number;
        }

        SortFrom(0, new(order, count), new(keys, count), table, (left, right) => Compare(text, records, left, right));
        for (int rank = 0; rank < count; rank++)
        {
            ranks[order[rank]] = rank;
        }

        return ranks;
    }

    /// <summary>Sorts substrings that agree before a word: by that word and the next few, and any still equal in full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortFrom<T>(
        int word, Span<int> order, Span<ulong> keys, in SubstringTable<T> table, Comparison<int> inFull)
        where T : unmanaged
    {
        if (word == SortedWords)
        {
            order.Sort(inFull);
            return;
        }

        for (int index = 0; index < order.Length; index++)
        {
            keys[index] = Sortable<T>(table.WordOf(order[index], word));
        }

        keys.Sort(order);
        for (int first = 0, next = 1; first < order.Length; first = next++)
        {
            while (next < order.Length && keys[next] == keys[first])
            {
                next++;
            }

            if (next - first > 1)
            {
                SortFrom(word + 1, order[first..next], keys[first..next], table, inFull);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Sortable<T>(ulong head)
        where T : unmanaged
    {
        const ulong LowBytes = 0x00FF00FF00FF00FF;
        ulong reversed = BinaryPrimitives.ReverseEndianness(head);
        return sizeof(T) == 1 ? reversed : ((reversed & LowBytes) << 8) | ((reversed >> 8) & LowBytes);
    }

    /// <summary>Where one substring ends in a suffix of type S, a longer one goes on with type L, and is the smaller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Compare<T>(T* text, Substring* records, int left, int right)
        where T : unmanaged
    {
        T* first = text + records[left].Start, second = text + records[right].Start;
        int size = Math.Min(records[left].Size, records[right].Size);
        int shared = new ReadOnlySpan<T>(first, size).CommonPrefixLength(new ReadOnlySpan<T>(second, size));
        return shared < size ? (int)(Symbols.At(first, shared) - Symbols.At(second, shared))
            : left == 0 || right == 0 ? left - right
            : records[right].Size - records[left].Size;
    }
}
