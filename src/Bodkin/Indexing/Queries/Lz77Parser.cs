namespace Bodkin.Indexing.Queries;

/// <summary>
/// The best earlier copy of a suffix is one of its two nearest neighbours in suffix order among those that start earlier
/// (Crochemore and Ilie). Comparing with both costs twice the phrase, so the whole is linear.
/// </summary>
internal static class Lz77Parser
{
    private const int None = -1;

    public static Lz77Factor[] Parse<T>(ReadOnlySpan<T> text, ReadOnlySpan<int> suffixes)
        where T : unmanaged
    {
        var neighbours = new (int Before, int After)[text.Length];

        // The chain of Before links from the latest suffix serves as the stack.
        int top = None;
        for (int rank = 0; rank <= suffixes.Length; rank++)
        {
            int position = rank < suffixes.Length ? suffixes[rank] : None;
            for (; top > position; top = neighbours[top].Before)
            {
                neighbours[top].After = position;
            }

            if (position != None)
            {
                (neighbours[position].Before, top) = (top, position);
            }
        }

        List<Lz77Factor> factors = [];
        for (int position = 0; position < text.Length; position += factors[^1].Length)
        {
            (int before, int after) = neighbours[position];
            int left = before == None ? 0 : text[position..].CommonPrefixLength(text[before..]);
            int right = after == None ? 0 : text[position..].CommonPrefixLength(text[after..]);
            int length = Math.Max(left, right);
            factors.Add(length == 0 ? new(position, 1, None) : new(position, length, left >= right ? before : after));
        }

        return [.. factors];
    }
}
