namespace Bodkin.Hashing.Words;

/// <summary>A text's words, as their numbers in a <see cref="Vocabulary"/>.</summary>
internal sealed class Wording(ArraySegment<int> words)
{
    public ArraySegment<int> Words => words;

    /// <summary>The words that only a hyphen parts from the next.</summary>
    public ArraySegment<int> Hyphenated { get; init; }

    /// <summary>The words that a hyphen and a line end part from the next, each with the spelling of the two as one.</summary>
    public (int Word, string Joined)[] Breaks { get; init; } = [];

    /// <summary>The words that have been joined with the next, by their indexes before that.</summary>
    public int[] Joined { get; init; } = [];
}
