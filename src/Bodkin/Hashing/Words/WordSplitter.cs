using Bodkin.Vectors;

namespace Bodkin.Hashing.Words;

/// <summary>Turns UTF-8 texts into words that are numbered alike. One thread uses it at a time.</summary>
internal sealed class WordSplitter(int vectorBits, Allocator allocate)
{
    private const ulong Ones = 0x0101010101010101;
    private const int BatchLength = 128;

    private readonly SpelledWords _spelled = new();
    private readonly GrowingList<int> _words = new(allocate);
    private readonly GrowingList<Stretch> _places = new(allocate);
    private readonly GrowingList<int> _hyphenated = new(allocate);
    private readonly GrowingList<int> _edges = new(allocate);

    public Vocabulary Vocabulary { get; } = new(allocate);

    // Eight bytes from anywhere in here keep the first so many bytes of a word.
    private static ReadOnlySpan<byte> Keep =>
    [
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];

    public Wording Split(ReadOnlySpan<byte> text)
    {
        _words.Count = _places.Count = _hyphenated.Count = 0;
        Span<ShortWord> plain = stackalloc ShortWord[BatchLength];
        Span<int> numbers = stackalloc int[BatchLength];
        ReadOnlySpan<Stretch> parts = WordBytes.Find(text, _edges, vectorBits);
        for (int first = 0; first < parts.Length; first += BatchLength)
        {
            ReadOnlySpan<Stretch> batch = parts.Slice(first, Math.Min(BatchLength, parts.Length - first));
            ReadPlain(text, batch, plain);
            Vocabulary.Number(plain[..batch.Length], numbers);
            Add(text, batch, numbers[..batch.Length]);
        }

        (int, string)[] breaks = FindHyphens(text);
        return new Wording(_words.Copy(), _places.Copy()) { Hyphenated = _hyphenated.Copy(), Breaks = breaks };
    }

    /// <summary>The parts that are one short word of ASCII letters and digits, in lower case. The others give none.</summary>
    private static unsafe void ReadPlain(ReadOnlySpan<byte> text, ReadOnlySpan<Stretch> parts, Span<ShortWord> words)
    {
        fixed (byte* start = text, keep = Keep)
        {
            for (int index = 0; index < parts.Length; index++)
            {
                Stretch part = parts[index];
                words[index] = default;
                if (part.Length <= ShortWord.Bytes && part.Start + ShortWord.Bytes <= text.Length)
                {
                    byte* kept = keep + ShortWord.Bytes - part.Length;
                    (ulong low, ulong lowKept) = (RawMemory.Word(start + part.Start), RawMemory.Word(kept));
                    (ulong high, ulong highKept) = (RawMemory.Word(start + part.Start + 8), RawMemory.Word(kept + 8));
                    if (((Unusual(low) & lowKept) | (Unusual(high) & highKept)) == 0)
                    {
                        // Digits have the bit that makes a letter small already.
                        words[index] = new((low | (0x20 * Ones)) & lowKept, (high | (0x20 * Ones)) & highKept);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Among the bytes that <see cref="WordBytes"/> takes, a bit in each that is not ASCII or is the apostrophe.
    /// </summary>
    private static ulong Unusual(ulong bytes) => (bytes & (0x80 * Ones)) | (~(bytes | (bytes << 2)) & (0x40 * Ones));

    /// <summary>Takes the parts that have a number as they are, and spells out the others.</summary>
    private void Add(ReadOnlySpan<byte> text, ReadOnlySpan<Stretch> parts, ReadOnlySpan<int> numbers)
    {
        while (numbers.IndexOf(0) is >= 0 and int next)
        {
            _words.Add(numbers[..next]);
            _places.Add(parts[..next]);
            _spelled.Read(text, parts[next]);
            for (int word = 0; word < _spelled.Count; word++)
            {
                _words.Add(Vocabulary.NumberOf(_spelled.SpellingOf(word)));
                _places.Add(_spelled.PlaceOf(word));
            }

            numbers = numbers[(next + 1)..];
            parts = parts[(next + 1)..];
        }

        _words.Add(numbers);
        _places.Add(parts);
    }

    /// <summary>Notes the words that a hyphen ties to the next, and returns those that it breaks at the end of a line.</summary>
    private (int Word, string Joined)[] FindHyphens(ReadOnlySpan<byte> text)
    {
        List<(int, string)> breaks = [];
        ReadOnlySpan<Stretch> places = _places.Values;
        for (int word = 0; word + 1 < places.Length; word++)
        {
            // One character can be several words, whose places are the same. The bytes are the first of the three hyphens.
            if (places[word].End >= places[word + 1].Start || text[places[word].End] is not ((byte)'-' or 0xC2 or 0xE2))
            {
                continue;
            }

            ReadOnlySpan<byte> gap = text[places[word].End..places[word + 1].Start];
            int hyphen = Hyphens.LengthAtStart(gap);
            if (hyphen == gap.Length)
            {
                _hyphenated.Add(word);
            }
            else if (hyphen > 0 && gap.ContainsAny("\r\n\f"u8) && !gap[hyphen..].ContainsAnyExcept(" \t\r\n\f"u8))
            {
                _spelled.Read(text, new Stretch(places[word].Start, places[word + 1].End));
                if (!_spelled.Letters.ContainsAnyInRange('0', '9'))
                {
                    breaks.Add((word, _spelled.Letters.ToString()));
                }
            }
        }

        return [.. breaks];
    }
}
