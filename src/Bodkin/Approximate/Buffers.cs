namespace Bodkin.Approximate;

/// <summary>Work on the scratch memory of a search.</summary>
internal static class Buffers
{
    /// <summary>
    /// The first items of the buffer. It only ever grows; when it does, its old content is lost and all items are zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<TItem> Take<TItem>(ref TItem[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new TItem[length + (length / 4)];
        }

        return buffer.AsSpan(0, length);
    }

    /// <summary>Sorts items that are often in order already, as those of a single pattern are.</summary>
    public static void Sort<TItem>(Span<TItem> items, Comparison<TItem> compare)
    {
        for (int index = 1; index < items.Length; index++)
        {
            if (compare(items[index - 1], items[index]) > 0)
            {
                items.Sort(compare);
                return;
            }
        }
    }
}
