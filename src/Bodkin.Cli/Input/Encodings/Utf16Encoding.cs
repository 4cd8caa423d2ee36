using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>UTF-16 of either byte order. A lone surrogate becomes U+FFFD, which is one unit too.</summary>
internal sealed class Utf16Encoding(bool bigEndian) : TextEncoding
{
    private const int UnitsAtOnce = 4096;

    public override string Name => bigEndian ? "utf-16be" : "utf-16le";

    public override ReadOnlySpan<byte> Mark => bigEndian ? [0xFE, 0xFF] : [0xFF, 0xFE];

    protected override Encoding Encoder => bigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode;

    public override (int Read, int Written) Decode(ReadOnlySpan<byte> stored, Span<byte> utf8, bool isFinal)
    {
        var units = MemoryMarshal.Cast<byte, ushort>(stored);
        Span<ushort> swapped = stackalloc ushort[UnitsAtOnce];
        int read = 0;
        int written = 0;
        bool isLastPiece;
        do
        {
            scoped var piece = units.Slice(read, Math.Min(UnitsAtOnce, units.Length - read));
            isLastPiece = read + piece.Length == units.Length;
            if (bigEndian == BitConverter.IsLittleEndian)
            {
                BinaryPrimitives.ReverseEndianness(piece, swapped);
                piece = swapped[..piece.Length];
            }

            var chars = MemoryMarshal.Cast<ushort, char>(piece);
            System.Text.Unicode.Utf8.FromUtf16(chars, utf8[written..], out int used, out int made, true, isFinal && isLastPiece);
            read += used;
            written += made;
        }
        while (!isLastPiece);

        return isFinal && stored.Length % 2 == 1
            ? (stored.Length, written + Rune.ReplacementChar.EncodeToUtf8(utf8[written..]))
            : (read * 2, written);
    }

    public override long StoredLength(ReadOnlySpan<byte> utf8) => 2 * CountCharacters(utf8, wide: 2);
}
