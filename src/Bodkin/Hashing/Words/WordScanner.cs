using Bodkin.Vectors;

namespace Bodkin.Hashing.Words;

/// <summary>
/// Reads the words of a UTF-8 text a block at a time, so that all it makes stays in the cache. One thread uses it at a time.
/// </summary>
internal sealed class WordScanner(Vocabulary vocabulary, int vectorBits)
{
    private const ulong Ones = 0x0101010101010101;
    private const int BlockBytes = 2048;

    private readonly SpelledWords _spelled = new();
    private readonly int[] _edges = new int[BlockBytes + 2];
    private ShortWord[] _words = new ShortWord[BlockBytes];
    private Stretch[] _places = new Stretch[BlockBytes];
    private int _count;

    /// <summary>The words of the block that was read last.</summary>
    public ReadOnlySpan<ShortWord> Words => _words.AsSpan(0, _count);

    /// <summary>Where in the text each of them is.</summary>
    public ReadOnlySpan<Stretch> Places => _places.AsSpan(0, _count);

    // Eight bytes from anywhere in here keep the first so many bytes of a word.
    private static ReadOnlySpan<byte> Keep =>
    [
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];

    /// <summary>Reads a block, from the text's start or from where the last ended, and returns where it ends.</summary>
    public int Read(ReadOnlySpan<byte> text, int start)
    {
        int end = Math.Min(start + BlockBytes, text.Length);
        Span<Stretch> parts = WordBytes.Find(text[..end], start, _edges, vectorBits);
        if (end < text.Length && parts is [.., var last] && last.End == end)
        {
            end = EndOfPart(text, end);
            parts[^1] = last with { End = end };
        }

        _count = 0;
        for (int next = AddPlain(text, parts); next < parts.Length; next += 1 + AddPlain(text, parts[(next + 1)..]))
        {
            AddSpelled(text, parts[next], parts.Length - next);
        }

        return end;
    }

    /// <summary>The first place at which no word goes on, even in a long text that has no spaces.</summary>
    private static int EndOfPart(ReadOnlySpan<byte> text, int end)
    {
        while (end < text.Length && WordBytes.Takes(text[end]) && !SpelledWords.StartsAfresh(text[end..]))
        {
            end++;
        }

        return end;
    }

    /// <summary>
    /// Among the bytes that <see cref="WordBytes"/> takes, a bit in each that is not ASCII or is the apostrophe.
    /// </summary>
    private static ulong Unusual(ulong bytes) => (bytes & (0x80 * Ones)) | (~(bytes | (bytes << 2)) & (0x40 * Ones));

    /// <summary>Takes parts as long as each is one short word of ASCII letters and digits, and returns how many.</summary>
    private unsafe int AddPlain(ReadOnlySpan<byte> text, ReadOnlySpan<Stretch> parts)
    {
        Span<ShortWord> words = _words.AsSpan(_count, parts.Length);
        int taken = 0;
        fixed (byte* start = text, keep = Keep)
        {
            for (; taken < parts.Length; taken++)
            {
                Stretch part = parts[taken];
                if (part.Length > ShortWord.Bytes || part.Start + ShortWord.Bytes > text.Length)
                {
                    break;
                }

                byte* kept = keep + ShortWord.Bytes - part.Length;
                (ulong low, ulong lowKept) = (RawMemory.Word(start + part.Start), RawMemory.Word(kept));
                (ulong high, ulong highKept) = (RawMemory.Word(start + part.Start + 8), RawMemory.Word(kept + 8));
                if (((Unusual(low) & lowKept) | (Unusual(high) & highKept)) != 0)
                {
                    break;
                }

                // Digits have the bit that makes a letter small already.
                words[taken] = new((low | (0x20 * Ones)) & lowKept, (high | (0x20 * Ones)) & highKept);
            }
        }

        parts[..taken].CopyTo(_places.AsSpan(_count));
        _count += taken;
        return taken;
    }

    /// <summary>Spells out the words of a part, and leaves room for so many more.</summary>
    private void AddSpelled(ReadOnlySpan<byte> text, Stretch part, int room)
    {
        _spelled.Read(text, part);
        if (_count + _spelled.Count + room > _words.Length)
        {
            Array.Resize(ref _words, 2 * (_count + _spelled.Count + room));
            Array.Resize(ref _places, _words.Length);
        }

        for (int word = 0; word < _spelled.Count; word++, _count++)
        {
            (_words[_count], _places[_count]) = (vocabulary.Shorten(_spelled.SpellingOf(word)), _spelled.PlaceOf(word));
        }
    }
}
