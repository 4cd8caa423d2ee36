namespace Bodkin.Hashing.Words;

/// <summary>
/// Turns UTF-8 texts into words that are numbered alike. One thread uses it at a time, and several can share a vocabulary.
/// </summary>
internal sealed class WordSplitter(Vocabulary vocabulary, int vectorBits, Allocator allocate)
{
    private readonly WordScanner _scanner = new(vocabulary, vectorBits);
    private readonly SpelledWords _spelled = new();
    private readonly GrowingList _words = new(allocate);
    private readonly GrowingList _hyphenated = new(allocate);
    private readonly List<(int Word, string Joined)> _breaks = [];

    /// <summary>The words of a text, or null if it has more than <paramref name="mostWords"/>.</summary>
    public Wording? Split(ReadOnlySpan<byte> text, int mostWords)
    {
        _words.Clear();
        _hyphenated.Clear();
        _breaks.Clear();

        // Before the first word there is no gap.
        var last = new Stretch(0, text.Length);
        for (int start = 0; start < text.Length;)
        {
            start = _scanner.Read(text, start);
            if (_scanner.Words.Length > mostWords - _words.Count)
            {
                return null;
            }

            last = FindHyphens(text, last, _scanner.Places);
            vocabulary.Number(_scanner.Words, _words.Extend(_scanner.Words.Length));
        }

        return new Wording(_words.Copy()) { Hyphenated = _hyphenated.Copy(), Breaks = [.. _breaks] };
    }

    /// <summary>
    /// Where each word of a text that was split starts and ends. Places take twice the memory of the words, and those of most
    /// texts are never asked for, so they are not kept but found again.
    /// </summary>
    public WordPlaces FindPlaces(ReadOnlySpan<byte> text, Wording wording)
    {
        ArraySegment<int> room = allocate(2 * (wording.Words.Count + wording.Joined.Length));
        Span<Stretch> places = MemoryMarshal.Cast<int, Stretch>(room.AsSpan());
        for (int start = 0, count = 0; start < text.Length; count += _scanner.Places.Length)
        {
            start = _scanner.Read(text, start);
            _scanner.Places.CopyTo(places[count..]);
        }

        foreach (int word in wording.Joined)
        {
            places[word] = places[word] with { End = places[word + 1].End };
        }

        return new WordPlaces(room[..(2 * Hyphens.DropSecondHalves(places, wording.Joined))]);
    }

    /// <summary>Looks at the gap before each of the next words, and returns the last word's place.</summary>
    private Stretch FindHyphens(ReadOnlySpan<byte> text, Stretch last, ReadOnlySpan<Stretch> places)
    {
        for (int index = 0; index < places.Length; last = places[index++])
        {
            // One character can be several words, whose places are the same. The bytes are the first of the three hyphens.
            if (last.End < places[index].Start && text[last.End] is (byte)'-' or 0xC2 or 0xE2)
            {
                NoteHyphen(text, _words.Count + index - 1, last, places[index]);
            }
        }

        return last;
    }

    /// <summary>Notes a word that a hyphen ties to the next, or breaks at the end of a line.</summary>
    private void NoteHyphen(ReadOnlySpan<byte> text, int word, Stretch place, Stretch next)
    {
        ReadOnlySpan<byte> gap = text[place.End..next.Start];
        int hyphen = Hyphens.LengthAtStart(gap);
        if (hyphen == gap.Length)
        {
            _hyphenated.Extend(1)[0] = word;
        }
        else if (hyphen > 0 && !gap[hyphen..].ContainsAnyExcept(" \t\r\n\f"u8) && gap.ContainsAny("\r\n\f"u8))
        {
            _spelled.Read(text, new Stretch(place.Start, next.End));
            if (!_spelled.Letters.ContainsAnyInRange('0', '9'))
            {
                _breaks.Add((word, _spelled.Letters.ToString()));
            }
        }
    }
}
