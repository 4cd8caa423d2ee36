using System.Globalization;

namespace Bodkin.Cli.Arguments;

/// <summary>
/// Sizes as people type them: <c>4096</c>, <c>64K</c>, <c>64kB</c>, <c>1.5 MiB</c>. Every unit is a power of 1024.
/// </summary>
internal static class ByteSize
{
    private const string Prefixes = "KMGT";

    /// <summary>The number of bytes, or null if the text is no size.</summary>
    public static long? Parse(string text)
    {
        var rest = text.ToUpperInvariant().AsSpan().Trim();
        bool needsPrefix = rest.EndsWith("IB");
        rest = needsPrefix ? rest[..^2] : rest.EndsWith('B') ? rest[..^1] : rest;
        int power = rest.IsEmpty ? 0 : Prefixes.IndexOf(rest[^1]) + 1;
        rest = rest[..^Math.Min(power, 1)].TrimEnd();
        var style = power > 0 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
        return (power > 0 || !needsPrefix) && double.TryParse(rest, style, CultureInfo.InvariantCulture, out double number)
            ? long.CreateSaturating(Math.ScaleB(number, 10 * power))
            : null;
    }

    /// <summary>The size in the largest unit that divides it.</summary>
    public static string Format(long bytes)
    {
        int power = Math.Min(bytes == 0 ? 0 : (int)long.TrailingZeroCount(bytes) / 10, Prefixes.Length);
        return power == 0 ? $"{bytes}" : $"{bytes >> (10 * power)}{Prefixes[power - 1]}";
    }
}
