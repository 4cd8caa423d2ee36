using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// The LCP array by way of its permuted form (Kärkkäinen, Manzini and Puglisi): in text order each value is at least the one
/// before less one, so all comparisons together are linear.
/// </summary>
internal static unsafe class LcpBuilder
{
    /// <summary>For each text position, what its suffix shares with the one sorted before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] InTextOrder<T>(ReadOnlySpan<T> text, ReadOnlySpan<int> suffixes)
        where T : unmanaged
    {
        int[] shared = GC.AllocateUninitializedArray<int>(text.Length);
        fixed (int* slots = shared)
        fixed (T* start = text)
        {
            for (int rank = 0, before = text.Length; rank < suffixes.Length; before = suffixes[rank++])
            {
                RawMemory.Prefetch(slots + suffixes[Ahead(rank, suffixes.Length)]);
                slots[suffixes[rank]] = before;
            }

            for (int position = 0, length = 0; position < text.Length; position++)
            {
                RawMemory.Prefetch(start + slots[Ahead(position, text.Length)] + length);
                int before = slots[position];
                length = before == text.Length ? 0
                    : length + text[(position + length)..].CommonPrefixLength(text[(before + length)..]);
                slots[position] = length;
                length = Math.Max(length - 1, 0);
            }
        }

        return shared;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] InSuffixOrder(int[] inTextOrder, ReadOnlySpan<int> suffixes)
    {
        int[] shared = GC.AllocateUninitializedArray<int>(suffixes.Length);
        for (int rank = 0; rank < shared.Length; rank++)
        {
            shared[rank] = inTextOrder[suffixes[rank]];
        }

        return shared;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Ahead(int index, int length) => Math.Min(index, length - 1 - Workshop.Lookahead) is >= 0 and int near
        ? near + Workshop.Lookahead
        : index;
}
