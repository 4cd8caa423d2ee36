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

    /// <summary>Removes the value after each of the ascending indexes, and returns how many are left.</summary>
    public static int DropSecondHalves<T>(Span<T> values, int[] joined)
    {
        for (int dropped = 0; dropped < joined.Length; dropped++)
        {
            int end = dropped + 1 < joined.Length ? joined[dropped + 1] + 1 : values.Length;
            values[(joined[dropped] + 2)..end].CopyTo(values[(joined[dropped] + 1 - dropped)..]);
        }

        return values.Length - joined.Length;
    }

    private static Wording Mend(Wording text, HashSet<long> halves, Vocabulary vocabulary)
    {
        Span<int> words = text.Words;
        List<int> mended = [];
        foreach ((int word, string spelling) in text.Breaks)
        {
            if ((mended.Count == 0 || word > mended[^1] + 1) && halves.Contains(PairAt(words, word))
                && vocabulary.Find(spelling) is > 0 and int whole)
            {
                words[word] = whole;
                mended.Add(word);
            }
        }

        int[] joined = [.. mended];
        return new Wording(text.Words[..DropSecondHalves(words, joined)]) { Joined = joined };
    }

    // A long's hash code is its halves combined, which would crowd pairs of small numbers. An odd factor loses nothing.
    private static long PairAt(ReadOnlySpan<int> words, int first) =>
        (((long)words[first] << 32) + words[first + 1]) * 0x1E3779B97F4A7C15;
}
