using System.Buffers;
using System.Text;

namespace Bodkin.Approximate.Spelling;

/// <summary>How a word uses capitals.</summary>
internal enum Capitals
{
    None,

    /// <summary>Some, but not the first letter: iPhone.</summary>
    Inner,

    /// <summary>The first letter, and not all the others.</summary>
    First,

    /// <summary>Two or more, and no small letter.</summary>
    All,
}

/// <summary>Carries the capitals of a typed word over to a suggestion.</summary>
internal static class Capitalization
{
    public static Capitals Of(ReadOnlySpan<char> word)
    {
        int capitals = 0, small = 0;
        bool startsWithCapital = false;
        foreach (var rune in word.EnumerateRunes())
        {
            if (Rune.IsUpper(rune))
            {
                startsWithCapital |= capitals++ + small == 0;
            }
            else if (Rune.IsLower(rune) && rune.Value != 'ß')
            {
                // ß has no capital in common use, so it stays in words that are otherwise all capitals.
                small++;
            }
        }

        return capitals > 1 && small == 0 ? Capitals.All
            : startsWithCapital ? Capitals.First
            : capitals > 0 ? Capitals.Inner
            : Capitals.None;
    }

    /// <summary>A word never loses a capital, and one that has its own gains more only from a word in all capitals.</summary>
    public static string Apply(Capitals typed, ReadOnlySpan<char> word)
    {
        if (typed == Capitals.All)
        {
            return word.ToString().ToUpperInvariant();
        }

        if (typed == Capitals.First && Of(word) == Capitals.None)
        {
            for (int index = 0, length; index < word.Length; index += length)
            {
                if (Rune.DecodeFromUtf16(word[index..], out var rune, out length) == OperationStatus.Done
                    && Rune.IsLetterOrDigit(rune))
                {
                    return string.Concat(word[..index], Rune.ToUpperInvariant(rune).ToString(), word[(index + length)..]);
                }
            }
        }

        return word.ToString();
    }
}
