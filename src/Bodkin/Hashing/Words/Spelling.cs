using System.Text;
using Bodkin.Text;

namespace Bodkin.Hashing.Words;

/// <summary>
/// The one way to write a character that has several: accents stand apart from their letters, ligatures are spelled out, wide
/// letters are narrow, and case is gone. Unlike a search, a comparison of words need not keep lengths, so ß can equal SS.
/// </summary>
internal static class Spelling
{
    /// <summary>No character is spelled with more code points.</summary>
    public const int Longest = 18;

    // Entries like those of the decompositions. A change of case turns the first three into ASCII, and the last is a letter that
    // is typed as an apostrophe.
    private const string Replacements = "ßss,ẞss,ıi,\u02BC'," + Decompositions.Table;

    // For each character, where its replacement starts, or 0.
    private static readonly ushort[] Starts = FindStarts();

    /// <summary>Writes a character's code points, and returns how many they are. Invisible characters have none.</summary>
    public static int Of(int character, Span<int> spelled)
    {
        if (character is >= 0xAC00 and <= 0xD7A3)
        {
            return OfHangul(character - 0xAC00, spelled);
        }

        if (IsInvisible(character))
        {
            return 0;
        }

        if ((uint)character >= Starts.Length || Starts[character] == 0)
        {
            spelled[0] = CaseFolding.Fold(character);
            return 1;
        }

        int count = 0;
        ReadOnlySpan<char> rest = Replacements.AsSpan(Starts[character]);
        foreach (Rune rune in rest[..rest.IndexOf(',')].EnumerateRunes())
        {
            spelled[count++] = CaseFolding.Fold(rune.Value);
        }

        return count;
    }

    /// <summary>
    /// Soft hyphens, joiners, zero-width spaces, marks of direction, variation selectors, and Arabic's stretching line.
    /// </summary>
    private static bool IsInvisible(int character) => character
        is 0xAD or 0x34F or 0x61C or 0x640 or (>= 0x200B and <= 0x200F) or (>= 0x202A and <= 0x202E) or (>= 0x2060 and <= 0x206F)
        or (>= 0xFE00 and <= 0xFE0F) or 0xFEFF or (>= 0xE0000 and <= 0xE01EF);

    /// <summary>The syllables are numbered by their 19 first consonants, 21 vowels, and 27 last consonants or none.</summary>
    private static int OfHangul(int syllable, Span<int> spelled)
    {
        spelled[0] = 0x1100 + (syllable / (21 * 28));
        spelled[1] = 0x1161 + (syllable / 28 % 21);
        spelled[2] = 0x11A7 + (syllable % 28);
        return syllable % 28 == 0 ? 2 : 3;
    }

    private static ushort[] FindStarts()
    {
        ushort[] starts = new ushort[char.MaxValue + 1];
        for (int entry = 0; entry < Replacements.Length; entry = Replacements.IndexOf(',', entry) + 1)
        {
            starts[Replacements[entry]] = checked((ushort)(entry + 1));
        }

        return starts;
    }
}
