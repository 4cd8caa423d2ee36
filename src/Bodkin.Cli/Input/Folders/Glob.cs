using System.Text;

namespace Bodkin.Cli.Input.Folders;

/// <summary>
/// A shell pattern with <c>*</c>, <c>?</c>, <c>[…]</c> and <c>\</c>. One routine serves both --include and .gitignore, neither of
/// which the framework's matchers follow: they lack sets. It goes back only to the last star, so it is never exponential.
/// </summary>
internal static class Glob
{
    public static bool IsMatch(ReadOnlySpan<char> glob, ReadOnlySpan<char> name)
    {
        int g = 0;
        int n = 0;
        int afterStar = -1;
        int starEnd = 0;
        while (n < name.Length)
        {
            Rune.DecodeFromUtf16(name[n..], out var character, out int size);
            if (g < glob.Length && glob[g] == '*')
            {
                (afterStar, starEnd) = (++g, n);
            }
            else if (g < glob.Length && MatchOne(glob[g..], character) is > 0 and var used)
            {
                g += used;
                n += size;
            }
            else if (afterStar >= 0)
            {
                Rune.DecodeFromUtf16(name[starEnd..], out _, out size);
                starEnd += size;
                (g, n) = (afterStar, starEnd);
            }
            else
            {
                return false;
            }
        }

        return !glob[g..].ContainsAnyExcept('*');
    }

    /// <summary>The length of the glob's first element if it matches the character, else 0.</summary>
    private static int MatchOne(ReadOnlySpan<char> glob, Rune character)
    {
        if (glob[0] == '?')
        {
            return 1;
        }

        if (glob[0] == '[' && TryMatchSet(glob, character, out int length))
        {
            return length;
        }

        length = 0;
        return ReadLiteral(glob, ref length) == character ? length : 0;
    }

    /// <summary>False if the set is never closed: its bracket is then an ordinary character.</summary>
    private static bool TryMatchSet(ReadOnlySpan<char> glob, Rune character, out int length)
    {
        bool isNegated = glob is [_, '!' or '^', ..];
        bool isMember = false;
        int first = isNegated ? 2 : 1;
        for (int i = first; i < glob.Length;)
        {
            if (glob[i] == ']' && i > first)
            {
                length = isMember != isNegated ? i + 1 : 0;
                return true;
            }

            if (glob[i..] is ['[', ':', .. var rest] && rest.IndexOf(":]") is >= 0 and var end)
            {
                isMember |= IsInClass(rest[..end], character);
                i += end + 4;
                continue;
            }

            var low = ReadLiteral(glob, ref i);
            var high = low;
            if (glob[i..] is ['-', not ']', ..])
            {
                i++;
                high = ReadLiteral(glob, ref i);
            }

            isMember |= low <= character && character <= high;
        }

        length = 0;
        return false;
    }

    private static Rune ReadLiteral(ReadOnlySpan<char> glob, ref int index)
    {
        index += glob[index] == '\\' && index + 1 < glob.Length ? 1 : 0;
        Rune.DecodeFromUtf16(glob[index..], out var literal, out int size);
        index += size;
        return literal;
    }

    private static bool IsInClass(ReadOnlySpan<char> name, Rune character) => name switch
    {
        "alpha" => Rune.IsLetter(character),
        "digit" => character.Value is >= '0' and <= '9',
        "alnum" => Rune.IsLetterOrDigit(character),
        "upper" => Rune.IsUpper(character),
        "lower" => Rune.IsLower(character),
        "space" => Rune.IsWhiteSpace(character),
        "blank" => character.Value is ' ' or '\t',
        "punct" => Rune.IsPunctuation(character) || Rune.IsSymbol(character),
        "xdigit" => character.IsAscii && char.IsAsciiHexDigit((char)character.Value),
        "cntrl" => Rune.IsControl(character),
        "print" => !Rune.IsControl(character),
        "graph" => !Rune.IsControl(character) && !Rune.IsWhiteSpace(character),
        _ => false,
    };
}
