using System.Text;

namespace Bodkin.Tests.Harness;

/// <summary>A few characters that are hard on a search, and seeded patterns and texts made of them.</summary>
internal sealed class Alphabet(params string[] letters)
{
    private static readonly Dictionary<string, Alphabet> ByName = new()
    {
        ["two letters"] = new("a", "b"),
        ["words"] = new("a", "A", "b", " ", " ", "_", "7", "-"),
        ["NULs"] = new("\0", "\0", "a", "\u0001", "\u0100"),
        // Each pair differs in bit 5 alone, as ASCII's cases do, but only the letters fold.
        ["false cases"] = new("@", "`", "[", "{", "\0", " ", "z", "Z", "\u00D7", "\u00F7"),
        // These agree in their low or their high byte, and narrowing UTF-16 must not confuse them.
        ["same bytes"] = new("a", "\u0161", "\u6100", "\u6161", "\u00FF", "\uFF61", "\u8061", "A"),
        ["Kelvin and long s"] = new("k", "K", "\u212A", "s", "S", "\u017F", " "),
        ["folds that change length"] = new("ß", "\u1E9E", "s", "\u023A", "\u2C65", "å", "\u212B", "İ", "i", " "),
        ["Greek and Cyrillic"] = new("\u0345", "ι", "Ι", "\u1FBE", "σ", "ς", "Σ", "о", "О", "\u1C82", "р", "Р", " "),
        ["Deseret"] = new("\U00010400", "\U00010428", "\U00010401", "\U0001F600", "a", " "),
        ["lone surrogates"] = new("\uD801", "\uDC00", "\uDC28", "\U00010400", "\uD840", "a", " "),
        ["invalid UTF-8"] = new("\uDCE2", "\uDC84", "\uDCAA", "\uDCC3", "\uDCF0", "\uDCFF", "\uDCC1", "k", "ê", "\uFFFD", " "),
        ["unspaced scripts"] = new("東", "\U00020000", "ー", "か", "\u3099", "ก", "\u0E31", "\u0301", "a", " "),
        // Whether a word ends after the Han character depends on which of the two stands in the text, and both fold alike.
        ["iota and its mark"] = new("東", "東", "ι", "\u0345", "a"),
    };

    public static TheoryData<string> Names => [.. ByName.Keys];

    public static Alphabet Named(string name) => ByName[name];

    /// <summary>An alphabet of single UTF-16 units.</summary>
    public static Alphabet Of(string letters) => new([.. letters.Select(letter => letter.ToString())]);

    public string Word(Random random, int shortest, int longest) =>
        string.Concat(random.GetItems(letters, random.Next(shortest, longest + 1)));

    /// <summary>Words of which some repeat, extend or end with an earlier one.</summary>
    public string[] Patterns(Random random, int count, int shortest, int longest)
    {
        var patterns = new string[count];
        for (int i = 0; i < count; i++)
        {
            patterns[i] = (i == 0 ? -1 : random.Next(10)) switch
            {
                0 => patterns[random.Next(i)],
                1 or 2 => patterns[random.Next(i)] + Word(random, 1, 3),
                3 => Word(random, 1, 3) + patterns[random.Next(i)],
                _ => Word(random, shortest, longest),
            };
        }

        random.Shuffle(patterns);
        return patterns;
    }

    /// <summary>Noise mixed with the patterns: whole, cut short, and in other cases. It has at least the given length.</summary>
    public string Text(Random random, string[] patterns, int length, int longestNoise = 4)
    {
        var text = new StringBuilder();
        while (text.Length < length)
        {
            string pattern = patterns[random.Next(patterns.Length)];
            text.Append(random.Next(8) switch
            {
                0 => pattern,
                1 => $" {pattern} ",
                2 => Recase(random, pattern),
                3 => pattern[..random.Next(pattern.Length)],
                _ => Word(random, 1, longestNoise),
            });
        }

        return text.ToString();
    }

    private string Recase(Random random, string pattern)
    {
        var recased = new StringBuilder();
        foreach (Rune rune in pattern.EnumerateRunes())
        {
            string[] twins = [.. letters.Where(letter => FoldOf(letter.EnumerateRunes().First()) == FoldOf(rune))];
            recased.Append(twins.Length == 0 ? rune.ToString() : twins[random.Next(twins.Length)]);
        }

        return recased.ToString();
    }

    private static int FoldOf(Rune rune) => Bodkin.Text.UnicodeTables.Fold(rune.Value);
}
