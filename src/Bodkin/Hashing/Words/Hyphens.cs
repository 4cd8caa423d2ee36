namespace Bodkin.Hashing.Words;

/// <summary>
/// Joins words that were broken at the end of a line. The hyphen may as well belong to the word, so all texts have a say: two
/// halves are joined if some text has them as one word, and none has them hyphenated within a line.
/// </summary>
internal static class Hyphens
{
    /// <summary>The length of the hyphen, soft or not, that the bytes start with, or 0.</summary>
    public static int LengthAtStart(ReadOnlySpan<byte> gap) =>
        gap.StartsWith((byte)'-') ? 1 : gap.StartsWith("\u00AD"u8) ? 2 : gap.StartsWith("\u2010"u8) ? 3 : 0;

    /// <summary>The results take over the memory of <paramref name="texts"/>.</summary>
    public static Wording[] Mend(Wording[] texts, Vocabulary vocabulary)
    {
        HashSet<long> halves = [.. texts.SelectMany(text => text.Breaks.Select(broken => PairAt(text.Words, broken.Word)))];
        foreach (Wording text in halves.Count > 0 ? texts : [])
        {
            foreach (int word in text.Hyphenated.AsSpan())
            {
                halves.Remove(PairAt(text.Words, word));
            }
        }

        return Array.ConvertAll(texts, text => Mend(text, halves, vocabulary));
    }

    private static Wording Mend(Wording text, HashSet<long> halves, Vocabulary vocabulary)
    {
        Span<int> words = text.Words;
        Span<Stretch> places = text.Places;
        (int read, int written) = (0, 0);
        foreach ((int word, string joined) in text.Breaks)
        {
            if (word >= read && halves.Contains(PairAt(words, word)) && vocabulary.Find(joined) is > 0 and int whole)
            {
                (words[word], places[word]) = (whole, places[word] with { End = places[word + 1].End });
                written += Move(text, read..(word + 1), written);
                read = word + 2;
            }
        }

        return read == 0 ? text : text.First(written + Move(text, read.., written));
    }

    private static int Move(Wording text, Range source, int destination)
    {
        Span<int> words = text.Words.AsSpan(source);
        words.CopyTo(text.Words.AsSpan(destination));
        text.Places[source].CopyTo(text.Places[destination..]);
        return words.Length;
    }

    // A long's hash code is its halves combined, which would crowd pairs of small numbers. An odd factor loses nothing.
    private static long PairAt(ReadOnlySpan<int> words, int first) =>
        (((long)words[first] << 32) + words[first + 1]) * 0x1E3779B97F4A7C15;
}
