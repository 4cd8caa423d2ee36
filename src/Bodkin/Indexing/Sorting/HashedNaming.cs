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
            // The end of the text sorts low, so the last substring is not filled up.
            Substring record = records[number];
            order[number] = number;
            keys[number] = Sortable<T>(
                number > 0 && record.Size <= 8 / sizeof(T) ? record.Key : table.Head(record.Start, number > 0 ? record.Size : 8));
        }

        new Span<ulong>(keys, count).Sort(new Span<int>(order, count));
        Comparison<int> inFull = (left, right) => Compare(text, records, left, right);
        for (int first = 0, next = 1; next <= count; next++)
        {
            if (next == count || keys[next] != keys[first])
            {
                new Span<int>(order + first, next - first).Sort(inFull);
                first = next;
            }
        }

        for (int rank = 0; rank < count; rank++)
        {
            ranks[order[rank]] = rank;
        }

        return ranks;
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
