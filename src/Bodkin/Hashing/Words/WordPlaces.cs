namespace Bodkin.Hashing.Words;

/// <summary>Where each word of a text starts and ends, in bytes.</summary>
internal sealed class WordPlaces(ArraySegment<int> edges)
{
    /// <summary>The bytes from the start of one word to the end of the last of <paramref name="count"/>.</summary>
    public Stretch Of(int word, int count) => new(edges[2 * word], edges[(2 * (word + count)) - 1]);
}
