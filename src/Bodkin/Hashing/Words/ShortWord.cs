using System.Text;

namespace Bodkin.Hashing.Words;

/// <summary>
/// A short word, as nearly all are, in two integers with zeros after it: up to 16 ASCII characters, or up to 7 UTF-16 units with
/// a last bit that ASCII never has. The default value is no word.
/// </summary>
internal readonly record struct ShortWord(ulong Low, ulong High)
{
    public const int Bytes = 16;

    private const ulong IsUtf16 = 1ul << 63;

    public bool IsNone => Low == 0;

    /// <summary>A stand-in for a word that is not short. It has zeros between its characters, which no short word has.</summary>
    public static ShortWord ForLong(int index) => new(1, (ulong)index + 1);

    public static ShortWord Of(ReadOnlySpan<char> word)
    {
        bool isAscii = word[0] < 0x80 && Ascii.IsValid(word);
        int bits = isAscii ? 8 : 16;
        if (word.Length > (isAscii ? Bytes : (Bytes / 2) - 1))
        {
            return default;
        }

        (ulong low, ulong high) = (0, isAscii ? 0 : IsUtf16);
        for (int index = 0, shift = 0; index < word.Length; index++, shift += bits)
        {
            ulong shifted = (ulong)word[index] << (shift % 64);
            (low, high) = shift < 64 ? (low | shifted, high) : (low, high | shifted);
        }

        return new(low, high);
    }
}
