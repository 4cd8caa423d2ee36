using System.Buffers;
using System.Buffers.Text;
using System.Text;
using System.Text.Unicode;
using Bodkin.Approximate;
using Bodkin.Approximate.Spelling;
using Bodkin.Cli.Input;

namespace Bodkin.Cli.Suggesting;

/// <summary>A word a line. A number after the last space, tab, comma or semicolon is the word's count.</summary>
internal static class DictionaryFile
{
    // A code point takes at most four bytes.
    private const int MostWordBytes = 4 * Speller.MaxWordLength;

    private static readonly SearchValues<byte> Separators = SearchValues.Create(" \t,;"u8);
    private static readonly SearchValues<byte> InNumbers = SearchValues.Create("0123456789,."u8);

    /// <exception cref="CommandException">A line is not valid.</exception>
    public static Speller Load(ListFile file)
    {
        var words = new WordList(file.Text.Count((byte)'\n') + 1, file.Text.Length);
        Span<char> word = stackalloc char[MostWordBytes + 4];
        bool isUtf8 = Utf8.IsValid(file.Text);
        foreach (var line in file.Lines)
        {
            string? refusal =
                Split(line.Text, out var text, out long count) ?? (isUtf8 || Utf8.IsValid(text) ? null : "is not valid UTF-8");
            int length = Encoding.UTF8.GetChars(text[..Math.Min(text.Length, word.Length)], word);
            if (refusal is not null || (length > 0 && !words.TryAdd(word[..length], count, out refusal)))
            {
                throw new CommandException($"{file.Name}:{line.Number}: the word {refusal}");
            }
        }

        return new Speller(words, Searcher.VectorBits);
    }

    /// <summary>Returns what is wrong with the line, if anything.</summary>
    private static string? Split(ReadOnlySpan<byte> line, out ReadOnlySpan<byte> word, out long count)
    {
        word = line;
        count = 1;
        if (!line.ContainsAny(Separators))
        {
            return null;
        }

        word = line.Trim(" \t"u8);
        int gap = word.LastIndexOfAny(Separators);
        if (gap >= 0 && word[gap] is (byte)',' or (byte)';' && !IsCell(word[..gap]))
        {
            gap = word.LastIndexOfAny((byte)' ', (byte)'\t');
        }

        var last = word[(gap + 1)..];
        if (gap >= 0 && Utf8Parser.TryParse(last, out double number, out int used) && used == last.Length
            && char.IsAsciiDigit((char)last[^1]))
        {
            if (last.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            {
                return "has a count that is not a whole number from 0 up";
            }

            count = long.CreateSaturating(number);
            word = word[..gap].TrimEnd(" \t"u8);
        }

        return word.Contains((byte)'\t') ? "has a tab after it, and then something other than one count" : null;
    }

    // Whether a comma after this text ends a cell of CSV, and is not one within a number, or in a table with tabs.
    private static bool IsCell(ReadOnlySpan<byte> text) =>
        text[(text.LastIndexOf((byte)' ') + 1)..].ContainsAnyExcept(InNumbers) && !text.Contains((byte)'\t');
}
