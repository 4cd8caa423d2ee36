namespace Bodkin.Text;

/// <summary>
/// A guess at how often a unit occurs in the kind of text that would hold it. A wrong guess costs speed, never a hit.
/// </summary>
internal static class UnitFrequency
{
    // Occurrences of a to z in a thousand bytes of mixed English prose and source code.
    private static ReadOnlySpan<byte> Latin =>
        [55, 12, 26, 28, 85, 18, 14, 28, 53, 2, 6, 30, 19, 50, 52, 19, 1, 48, 47, 63, 22, 9, 10, 4, 11, 1];

    // Occurrences of а to я in a thousand characters of Russian.
    private static ReadOnlySpan<byte> Cyrillic =>
        [62, 13, 35, 13, 24, 67, 8, 13, 57, 9, 27, 34, 25, 52, 86, 22, 37, 43, 51, 21, 2, 8, 4, 12, 6, 3, 1, 15, 14, 3, 5, 16];

    public static double Of<T>(T unit)
        where T : unmanaged
    {
        int value = Units.Value(unit);
        return 0.001 * (value < 0x80 ? OfAscii(value) : typeof(T) == typeof(byte) ? OfUpperByte(value) : OfUtf16(value));
    }

    private static double OfAscii(int value) => value switch
    {
        ' ' => 170,
        >= 'a' and <= 'z' => Latin[value - 'a'],
        >= 'A' and <= 'Z' => 0.5 + (Latin[value - 'A'] / 12.0),
        0 => 100,
        '\n' or '\t' or '.' or ',' or '_' or '0' or '1' => 20,
        >= '2' and <= '9' or '(' or ')' or '-' or '/' or ':' or ';' or '=' or '*' or '"' or '\r' => 8,
        < ' ' => 1,
        _ => 2,
    };

    // In UTF-8 a script shares a few lead bytes, so they tell little. Cyrillic has the most skewed trailing bytes.
    private static double OfUpperByte(int value) => value switch
    {
        < 0x90 => 4 + (Cyrillic[value - 0x70] / 2.0),
        < 0xB0 => 8,
        < 0xC0 => 4 + (Cyrillic[value - 0xB0] / 2.0),
        >= 0xCE and <= 0xDB or 0xE0 or 0xE3 => 200,
        >= 0xC2 and < 0xF0 or 0xFF => 50,
        _ => 3,
    };

    private static double OfUtf16(int value) => value switch
    {
        >= 'а' and <= 'я' => Cyrillic[value - 'а'],
        >= 0x0370 and < 0x1100 or >= 0x3040 and < 0x3100 => 20,
        >= 0xD800 and < 0xDC00 => 30,
        _ => 2,
    };
}
