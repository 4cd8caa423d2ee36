using System.Buffers;
using System.Text;
using Bodkin.Vectors;

namespace Bodkin.Text;

/// <summary>Reads and compares the units of a text, which are bytes or UTF-16 units.</summary>
internal static unsafe class Units
{
    /// <summary>What decoding gives for invalid UTF-8, a lone surrogate, or no text at all.</summary>
    public const int NoCodePoint = -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Value<T>(T unit)
        where T : unmanaged => sizeof(T) == 1 ? Unsafe.BitCast<T, byte>(unit) : Unsafe.BitCast<T, ushort>(unit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T From<T>(int value)
        where T : unmanaged => sizeof(T) == 1 ? Unsafe.BitCast<byte, T>((byte)value) : Unsafe.BitCast<ushort, T>((ushort)value);

    /// <summary>The value in every unit of a 32-bit word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Repeat<T>(int value)
        where T : unmanaged => (uint)value * (sizeof(T) == 1 ? 0x01010101u : 0x00010001u);

    /// <summary>The code point that the text starts with, and its length; one unit if there is none.</summary>
    public static int DecodeFirst<T>(ReadOnlySpan<T> text, out int length)
        where T : unmanaged
    {
        OperationStatus status = sizeof(T) == 1
            ? Rune.DecodeFromUtf8(MemoryMarshal.AsBytes(text), out Rune rune, out length)
            : Rune.DecodeFromUtf16(MemoryMarshal.Cast<T, char>(text), out rune, out length);
        length = status == OperationStatus.Done ? length : 1;
        return status == OperationStatus.Done ? rune.Value : NoCodePoint;
    }

    public static int DecodeLast<T>(ReadOnlySpan<T> text)
        where T : unmanaged
    {
        OperationStatus status = sizeof(T) == 1
            ? Rune.DecodeLastFromUtf8(MemoryMarshal.AsBytes(text), out Rune rune, out _)
            : Rune.DecodeLastFromUtf16(MemoryMarshal.Cast<T, char>(text), out rune, out _);
        return status == OperationStatus.Done ? rune.Value : NoCodePoint;
    }

    /// <summary>Writes a code point and returns its length.</summary>
    public static int Encode<T>(int codePoint, Span<T> destination)
        where T : unmanaged => sizeof(T) == 1
            ? new Rune(codePoint).EncodeToUtf8(MemoryMarshal.AsBytes(destination))
            : new Rune(codePoint).EncodeToUtf16(MemoryMarshal.Cast<T, char>(destination));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAscii<T>(ReadOnlySpan<T> text)
        where T : unmanaged =>
            sizeof(T) == 1 ? Ascii.IsValid(MemoryMarshal.AsBytes(text)) : Ascii.IsValid(MemoryMarshal.Cast<T, char>(text));

    /// <summary>
    /// How many of <paramref name="length"/> bytes agree before the first that differs. The key is already folded, and eight
    /// bytes can be read at any place in it; the text is read up to <paramref name="textEnd"/> only.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AgreeingBytes<T>(byte* text, byte* textEnd, byte* key, int length, bool ignoreCase)
        where T : unmanaged
    {
        int agreed = 0;
        do
        {
            ulong word = RawMemory.WordBefore(text + agreed, textEnd);
            ulong difference = (ignoreCase ? CaseFolding.FoldAsciiWord<T>(word) : word) ^ RawMemory.Word(key + agreed);
            if (difference != 0)
            {
                agreed += (int)ulong.TrailingZeroCount(difference) >> 3;
                break;
            }

            agreed += 8;
        }
        while (agreed < length);

        return Math.Min(agreed, length);
    }
}
