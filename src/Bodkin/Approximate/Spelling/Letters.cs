using Bodkin.Text;

namespace Bodkin.Approximate.Spelling;

/// <summary>A word as the speller compares it: case-folded code points. A lone surrogate is a letter of its own.</summary>
internal static class Letters
{
    /// <summary>The filters know a letter by its low five bits, which tell apart all of a-z, or of а-я.</summary>
    public const int Classes = 32;

    public static int ClassOf(int letter) => letter & (Classes - 1);

    /// <summary>Writes the letters, and returns how many there are.</summary>
    public static int Fold(ReadOnlySpan<char> word, Span<int> letters)
    {
        int count = 0;
        for (int i = 0; i < word.Length; i++)
        {
            char unit = word[i];
            letters[count++] = char.IsAscii(unit) ? CaseFolding.FoldAscii(unit)
                : CaseFolding.Fold(StartsPair(word, i) ? char.ConvertToUtf32(unit, word[++i]) : unit);
        }

        return count;
    }

    public static int Count(ReadOnlySpan<char> word)
    {
        int count = word.Length;
        for (int i = 0; i < word.Length; i++)
        {
            count -= StartsPair(word, i) ? 1 : 0;
        }

        return count;
    }

    /// <summary>A bit for each class that occurs.</summary>
    public static uint ClassSet(ReadOnlySpan<int> letters)
    {
        uint set = 0;
        foreach (int letter in letters)
        {
            set |= 1u << ClassOf(letter);
        }

        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsPair(ReadOnlySpan<char> word, int index) =>
        char.IsHighSurrogate(word[index]) && index + 1 < word.Length && char.IsLowSurrogate(word[index + 1]);
}
