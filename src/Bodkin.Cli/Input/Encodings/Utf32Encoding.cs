using System.Buffers.Binary;
using System.Text;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>UTF-32 of either byte order, whose little-endian mark would otherwise pass for that of UTF-16.</summary>
internal sealed class Utf32Encoding(bool bigEndian) : TextEncoding
{
    public override string Name => bigEndian ? "utf-32be" : "utf-32le";

    public override ReadOnlySpan<byte> Mark => bigEndian ? [0, 0, 0xFE, 0xFF] : [0xFF, 0xFE, 0, 0];

    protected override Encoding Encoder => new UTF32Encoding(bigEndian, byteOrderMark: false);

    public override (int Read, int Written) Decode(ReadOnlySpan<byte> stored, Span<byte> utf8, bool isFinal)
    {
        int read = 0;
        int written = 0;
        for (; read + 4 <= stored.Length; read += 4)
        {
            var unit = stored[read..];
            uint value = bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(unit) : BinaryPrimitives.ReadUInt32LittleEndian(unit);
            written += (Rune.TryCreate(value, out var rune) ? rune : Rune.ReplacementChar).EncodeToUtf8(utf8[written..]);
        }

        return isFinal && read < stored.Length
            ? (stored.Length, written + Rune.ReplacementChar.EncodeToUtf8(utf8[written..]))
            : (read, written);
    }

    public override long StoredLength(ReadOnlySpan<byte> utf8) => 4 * CountCharacters(utf8);
}
