using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>Tells a file's encoding from its first bytes.</summary>
internal static class EncodingDetector
{
    private const int SampleLength = 4096;

    // UTF-32LE comes before UTF-16LE, whose mark it starts with.
    private static readonly TextEncoding[] Marked =
        [TextEncoding.Utf8, TextEncoding.Utf32LE, TextEncoding.Utf16LE, TextEncoding.Utf16BE, TextEncoding.Utf32BE];

    public static TextEncoding? FromMark(PeekStream file)
    {
        if (file.Head is [> 0 and < 0xEF, ..])
        {
            return null;
        }

        foreach (var encoding in Marked)
        {
            if (file.StartsWith(encoding.Mark))
            {
                return encoding;
            }
        }

        return null;
    }

    /// <summary>
    /// UTF-16 if the file's start reads as that, else UTF-8. A live pipe is not waited for beyond its first line.
    /// </summary>
    public static TextEncoding WithoutMark(PeekStream file, bool isLive)
    {
        while (file.Head.Length < SampleLength && (!isLive || IsUndecided(file.Head)) && file.PeekMore())
        {
        }

        var sample = file.Head[..Math.Min(file.Head.Length, SampleLength)];
        if (!sample.Contains((byte)0) || sample.Length % 2 == 1 || sample.Length < 4)
        {
            return TextEncoding.Utf8;
        }

        int little = Utf16Evidence(sample, highByte: 1);
        int big = Utf16Evidence(sample, highByte: 0);
        return little == 0 && big == 0 ? TextEncoding.Utf8 : little >= big ? TextEncoding.Utf16LE : TextEncoding.Utf16BE;
    }

    /// <summary>Whether the bytes, which may stop inside a character, are UTF-8 and not just ASCII.</summary>
    public static bool LooksLikeUtf8(ReadOnlySpan<byte> start)
    {
        start = WithoutCutCharacter(start);
        return !Ascii.IsValid(start) && Utf8.IsValid(start);
    }

    private static ReadOnlySpan<byte> WithoutCutCharacter(ReadOnlySpan<byte> start) =>
        Rune.DecodeLastFromUtf8(start, out _, out int size) == OperationStatus.NeedMoreData ? start[..^size] : start;

    private static bool IsUndecided(ReadOnlySpan<byte> head) =>
        head.Contains((byte)0) ? !head.Contains((byte)'\n') || EndsInsideUnit(head) : head is [not (byte)'\n'];

    private static bool EndsInsideUnit(ReadOnlySpan<byte> head) => head.Length % 2 == 1
        && (head is [.., 0, (byte)'\n'] || Utf16Evidence(head[..^1], highByte: 0) + Utf16Evidence(head[..^1], highByte: 1) > 0);

    /// <summary>How many of the sample's units are Latin-1 in this byte order, or 0 if it is not UTF-16 text.</summary>
    private static int Utf16Evidence(ReadOnlySpan<byte> sample, int highByte)
    {
        int units = sample.Length / 2;
        int latin = 0;
        int asciiPairs = 0;
        bool hasSpace = false;
        bool inPair = false;
        for (int i = 0; i < sample.Length; i += 2)
        {
            char unit = (char)((sample[i + highByte] << 8) | sample[i + 1 - highByte]);
            if (char.IsLowSurrogate(unit) != inPair || IsControl(unit) || unit >= 0xFFFE)
            {
                return 0;
            }

            inPair = char.IsHighSurrogate(unit);
            latin += unit < 0x100 ? 1 : 0;
            asciiPairs += IsPrintable(sample[i]) && IsPrintable(sample[i + 1]) ? 1 : 0;
            hasSpace |= unit is ' ' or '\n' or '\r';
        }

        // Almost any two bytes make a character of some script, so other scripts must also read badly as UTF-8.
        bool isOtherScript = hasSpace && (Utf8.IsValid(WithoutCutCharacter(sample))
            ? asciiPairs * 4 < units && HasControlBesidesNul(sample)
            : asciiPairs * 3 < units * 2);
        return latin * 4 >= units * 3 || isOtherScript ? latin : 0;
    }

    private static bool HasControlBesidesNul(ReadOnlySpan<byte> sample)
    {
        foreach (byte value in sample)
        {
            if (value != 0 && IsControl((char)value))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsControl(char unit) => unit is < ' ' and not ((>= '\t' and <= '\r') or '\e');

    private static bool IsPrintable(byte value) => value is >= (byte)' ' and <= (byte)'~';
}
