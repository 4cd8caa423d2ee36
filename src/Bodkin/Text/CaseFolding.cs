namespace Bodkin.Text;

/// <summary>Unicode simple case folding, and its ASCII part for raw bytes and inner loops.</summary>
internal static unsafe class CaseFolding
{
    /// <summary>The one bit in which the two cases of an ASCII letter differ.</summary>
    public const int AsciiCaseBit = 0x20;

    public static int Fold(int codePoint) => UnicodeTables.Fold(codePoint);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FoldAscii(int unit) => unit | ((uint)(unit - 'A') <= 'Z' - 'A' ? AsciiCaseBit : 0);

    public static int AsciiCapital(int unit) => char.IsAsciiLetterLower((char)unit) ? unit ^ AsciiCaseBit : unit;

    /// <summary>Folds the ASCII letters among the eight bytes, or four UTF-16 units, of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong FoldAsciiWord<T>(ulong word)
        where T : unmanaged
    {
        // With each unit's top bit cleared, a sum carries into that bit exactly when the unit reaches a bound.
        ulong ones = sizeof(T) == 1 ? 0x0101010101010101ul : 0x0001000100010001ul;
        ulong tops = ones << ((8 * sizeof(T)) - 1);
        ulong low = word & ~tops;
        ulong capitals = (low + (tops - (ones * 'A'))) & ~(low + (tops - (ones * ('Z' + 1)))) & ~word & tops;
        return word | (capitals >> ((8 * sizeof(T)) - 6));
    }

    /// <summary>Folds a text, leaving invalid units as they are, and returns its new length, which is at most double.</summary>
    public static int Fold<T>(ReadOnlySpan<T> source, Span<T> destination, bool unicode)
        where T : unmanaged
    {
        int written = 0;
        for (int read = 0, length; read < source.Length; read += length)
        {
            int unit = Units.Value(source[read]);
            length = 1;
            int codePoint = unicode && unit >= 0x80 ? Units.DecodeFirst(source[read..], out length) : Units.NoCodePoint;
            if (codePoint == Units.NoCodePoint)
            {
                destination[written++] = Units.From<T>(FoldAscii(unit));
            }
            else
            {
                written += Units.Encode(Fold(codePoint), destination[written..]);
            }
        }

        return written;
    }
}
