namespace Bodkin.Hashing.Words;

/// <summary>Gives room for so many integers, which need not be cleared and is never given back.</summary>
internal delegate ArraySegment<int> Allocator(int length);

/// <summary>A text's words, as their numbers in a <see cref="Vocabulary"/>, and the bytes of each.</summary>
internal sealed class Wording
{
    private readonly ArraySegment<int> _places;

    public Wording(List<int> words, List<Stretch> places, List<int> hyphenated, Allocator allocate)
    {
        Words = allocate(words.Count);
        _places = allocate(2 * words.Count);
        Hyphenated = allocate(hyphenated.Count);
        hyphenated.CopyTo(Hyphenated.AsSpan());
        words.CopyTo(Words.AsSpan());
        places.CopyTo(MemoryMarshal.Cast<int, Stretch>(_places.AsSpan()));
    }

    private Wording(ArraySegment<int> words, ArraySegment<int> places) => (Words, _places) = (words, places);

    public ArraySegment<int> Words { get; }

    public Span<Stretch> Places => MemoryMarshal.Cast<int, Stretch>(_places.AsSpan());

    /// <summary>The words that only a hyphen parts from the next.</summary>
    public ArraySegment<int> Hyphenated { get; }

    /// <summary>The words that a hyphen and a line end part from the next, each with the spelling of the two as one.</summary>
    public (int Word, string Joined)[] Breaks { get; init; } = [];

    /// <summary>The first words, in the same memory.</summary>
    public Wording First(int count) => new(Words[..count], _places[..(2 * count)]);
}
