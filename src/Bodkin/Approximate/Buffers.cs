namespace Bodkin.Approximate;

/// <summary>Scratch arrays that only ever grow.</summary>
internal static class Buffers
{
    /// <summary>The first items of the buffer. If it has to grow, its old content is lost and all items are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<TItem> Take<TItem>(ref TItem[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new TItem[length + (length / 4)];
        }

        return buffer.AsSpan(0, length);
    }
}
