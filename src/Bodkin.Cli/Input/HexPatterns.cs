using System.Buffers;
using Bodkin.Cli.Platform;
using Bodkin.Engines;

namespace Bodkin.Cli.Input;

/// <summary>Reads patterns that are written as hex bytes, with any spaces between the bytes.</summary>
internal static class HexPatterns
{
    private const int LongestQuote = 40;
    private static readonly SearchValues<byte> Spaces = SearchValues.Create(" \t"u8);
    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789abcdefABCDEF"u8);

    /// <exception cref="CommandException">A pattern is not whole bytes in hex.</exception>
    public static PatternList<byte> Parse(PatternReader typed)
    {
        var patterns = new PatternList<byte>();
        var bytes = new ArrayBufferWriter<byte>();
        for (int index = 0; index < typed.Patterns.Count; index++)
        {
            var text = typed.Patterns[index];
            bytes.ResetWrittenCount();
            if (Parse(text, bytes) is { } fault)
            {
                string quote = OsText.GetString(text[..Math.Min(text.Length, LongestQuote)]) + (text.Length > LongestQuote ? "…" : "");
                throw new CommandException($"{typed.PlaceOf(index)}the hex pattern '{quote}' {fault}");
            }

            patterns.Add(bytes.WrittenSpan);
        }

        return patterns;
    }

    private static string? Parse(ReadOnlySpan<byte> text, ArrayBufferWriter<byte> bytes)
    {
        foreach (var range in text.SplitAny(Spaces))
        {
            var digits = text[range];
            if (digits.IndexOfAnyExcept(Digits) is >= 0 and var bad)
            {
                return $"has a character that is no hex digit, at byte {range.Start.Value + bad + 1}";
            }

            if (digits.Length % 2 == 1)
            {
                return "has an odd number of digits; every byte needs two";
            }

            Convert.FromHexString(digits, bytes.GetSpan(digits.Length / 2), out _, out int written);
            bytes.Advance(written);
        }

        return bytes.WrittenCount == 0 ? "is empty" : null;
    }
}
