using Bodkin.Vectors;

namespace Bodkin.Hashing.Words;

/// <summary>Turns UTF-8 texts into words that are numbered alike. One thread uses it at a time.</summary>
internal sealed unsafe class WordSplitter(int vectorBits, Allocator allocate)
{
    private const ulong Ones = 0x0101010101010101;

    private readonly Vocabulary _vocabulary = new();
    private readonly SpelledWords _spelled = new();
    private readonly HashSet<long> _hyphenated = [];
    private readonly List<int> _words = [];
    private readonly List<Stretch> _places = [];
    private readonly List<int> _beforeHyphens = [];
    private int[] _edges = [];

    // Eight bytes from anywhere in here keep the first so many bytes of a word.
    private static ReadOnlySpan<byte> Keep =>
    [
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];

    public Wording Split(ReadOnlySpan<byte> text)
    {
        _words.Clear();
        _places.Clear();
        _beforeHyphens.Clear();
        fixed (byte* start = text, keep = Keep)
        {
            foreach (Stretch part in WordBytes.Find(text, ref _edges, vectorBits))
            {
                if (part.Length <= Vocabulary.ShortLength && part.Start + Vocabulary.ShortLength < text.Length)
                {
                    byte* kept = keep + Vocabulary.ShortLength - part.Length;
                    (ulong low, ulong lowKept) = (RawMemory.Word(start + part.Start), RawMemory.Word(kept));
                    (ulong high, ulong highKept) = (RawMemory.Word(start + part.Start + 8), RawMemory.Word(kept + 8));
                    if (((Unusual(low) & lowKept) | (Unusual(high) & highKept)) == 0)
                    {
                        // Digits have the bit that makes a letter small already.
                        Add(_vocabulary.NumberOf((low | (0x20 * Ones)) & lowKept, (high | (0x20 * Ones)) & highKept), part, text);
                        continue;
                    }
                }

                AddSpelled(text, part);
            }
        }

        return new Wording(_words, _places, allocate) { Breaks = FindBreaks(text) };
    }

    /// <summary>
    /// Joins words that were broken at the end of a line. The hyphen may as well belong to the word, so call this when all texts
    /// are split: two halves are joined if some text has them as one word, and none has them hyphenated within a line.
    /// The result takes over the memory of <paramref name="wording"/>.
    /// </summary>
    public Wording Mend(Wording wording)
    {
        Span<int> words = wording.Words;
        Span<Stretch> places = wording.Places;
        (int read, int written) = (0, 0);
        foreach ((int word, string joined) in wording.Breaks)
        {
            int whole = _vocabulary.Find(joined);
            if (whole > 0 && word >= read && !_hyphenated.Contains(Pair(words[word], words[word + 1])))
            {
                (words[word], places[word]) = (whole, places[word] with { End = places[word + 1].End });
                written += Move(wording, read..(word + 1), written);
                read = word + 2;
            }
        }

        return read == 0 ? wording : wording.First(written + Move(wording, read.., written));
    }

    private static int Move(Wording wording, Range source, int destination)
    {
        Span<int> words = wording.Words.AsSpan(source);
        words.CopyTo(wording.Words.AsSpan(destination));
        wording.Places[source].CopyTo(wording.Places[destination..]);
        return words.Length;
    }

    /// <summary>
    /// Among the bytes that <see cref="WordBytes"/> takes, a bit in each that is not ASCII or is the apostrophe.
    /// </summary>
    private static ulong Unusual(ulong bytes) => (bytes & (0x80 * Ones)) | (~(bytes | (bytes << 2)) & (0x40 * Ones));

    // A long's hash code is its halves combined, which would crowd pairs of small numbers. An odd factor loses nothing.
    private static long Pair(int first, int second) => (((long)first << 32) + second) * 0x1E3779B97F4A7C15;

    private static int HyphenLength(ReadOnlySpan<byte> gap) =>
        gap.StartsWith((byte)'-') ? 1 : gap.StartsWith("\u00AD"u8) ? 2 : gap.StartsWith("\u2010"u8) ? 3 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int word, Stretch place, ReadOnlySpan<byte> text)
    {
        // The first bytes of the three hyphens.
        if (place.End < text.Length && text[place.End] is (byte)'-' or 0xC2 or 0xE2)
        {
            _beforeHyphens.Add(_words.Count);
        }

        _words.Add(word);
        _places.Add(place);
    }

    private void AddSpelled(ReadOnlySpan<byte> text, Stretch part)
    {
        _spelled.Read(text, part);
        for (int word = 0; word < _spelled.Count; word++)
        {
            Add(_vocabulary.NumberOf(_spelled.SpellingOf(word)), _spelled.PlaceOf(word), text);
        }
    }

    private (int Word, string Joined)[] FindBreaks(ReadOnlySpan<byte> text)
    {
        List<(int, string)> breaks = [];
        foreach (int word in _beforeHyphens)
        {
            // One character can be several words, whose places are the same.
            ReadOnlySpan<byte> gap = word + 1 < _words.Count && _places[word].End < _places[word + 1].Start
                ? text[_places[word].End.._places[word + 1].Start]
                : [];
            int hyphen = HyphenLength(gap);
            if (hyphen > 0 && hyphen == gap.Length)
            {
                _hyphenated.Add(Pair(_words[word], _words[word + 1]));
            }
            else if (hyphen > 0 && gap.ContainsAny("\r\n\f"u8) && !gap[hyphen..].ContainsAnyExcept(" \t\r\n\f"u8))
            {
                _spelled.Read(text, new Stretch(_places[word].Start, _places[word + 1].End));
                if (!_spelled.Letters.ContainsAnyInRange('0', '9'))
                {
                    breaks.Add((word, _spelled.Letters.ToString()));
                }
            }
        }

        return [.. breaks];
    }
}
