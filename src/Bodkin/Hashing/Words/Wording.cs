namespace Bodkin.Hashing.Words;

/// <summary>A text's words, as their numbers in a <see cref="Vocabulary"/>, and the start and end of each in bytes.</summary>
internal sealed class Wording(ArraySegment<int> words, ArraySegment<int> places)
{
    public ArraySegment<int> Words => words;

    public Span<Stretch> Places => MemoryMarshal.Cast<int, Stretch>(places.AsSpan());

    /// <summary>The words that only a hyphen parts from the next.</summary>
    public ArraySegment<int> Hyphenated { get; init; }

    /// <summary>The words that a hyphen and a line end part from the next, each with the spelling of the two as one.</summary>
    public (int Word, string Joined)[] Breaks { get; init; } = [];

    /// <summary>The first words, in the same memory.</summary>
    public Wording First(int count) => new(words[..count], places[..(2 * count)]);
}
