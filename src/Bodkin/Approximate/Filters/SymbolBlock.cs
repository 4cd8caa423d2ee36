using System.Numerics;
using System.Text;
using Bodkin.Approximate.Alignment;
using Bodkin.Text;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// A block of text at one byte a character, for the vector filters, after a lead of the characters before it. Beyond ASCII
/// several characters share a byte, which only lets more candidates through.
/// </summary>
internal sealed class SymbolBlock
{
    // The position of every so many characters is kept; the others are found by walking from there.
    private const int Stretch = 32;

    // Kernels round a block up to a whole and odd number of their strides, and so read up to this far past it.
    private const int Padding = 1152;

    private byte[] _bytes = [];
    private int[] _positions = [];

    // Where the block starts, if each of its characters is one unit; else -1.
    private int _plainStart;

    /// <summary>The lead, the block and padding.</summary>
    public byte[] Bytes => _bytes;

    /// <summary>The characters in the block, without its lead.</summary>
    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte ByteOf(int symbol) => (byte)(symbol | (((0xFF - symbol) >> 31) & 0x80));

    /// <summary>Reads the text between two boundaries. Line feeds make up a lead for which the text is too short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load<T>(Alphabet alphabet, ReadOnlySpan<T> text, int from, int to, int lead)
        where T : unmanaged
    {
        Span<byte> bytes = Buffers.Take(ref _bytes, lead + to - from + Padding);
        Span<int> positions = Buffers.Take(ref _positions, ((to - from) / Stretch) + 1);
        int before = 0;
        for (int index = alphabet.Retreat(text, from, lead); index < from; before++)
        {
            bytes[before] = ByteOf(alphabet.Read(text, ref index));
        }

        bytes[..before].CopyTo(bytes[(lead - before)..]);
        bytes[..(lead - before)].Fill((byte)'\n');
        bytes = bytes[lead..];
        (int start, int count) = (from, 0);
        while (from < to)
        {
            int copied = CopyPlain(alphabet, text[from..to], bytes[count..]) / Stretch * Stretch;
            bool isAllPlain = count == 0 && to - from - copied < Stretch
                && (!alphabet.Unicode || Units.IsAscii(text[(from + copied)..to]));
            for (int done = isAllPlain ? copied : 0; done <= copied; done += Stretch)
            {
                positions[(count + done) / Stretch] = from + done;
            }

            (from, count) = (from + copied, count + copied);
            count += Decode(alphabet, text[..to], ref from, bytes.Slice(count, Stretch));
        }

        (Count, _plainStart) = (count, count == to - start ? start : -1);
    }

    /// <summary>The boundary after one of the block's characters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf<T>(Alphabet alphabet, ReadOnlySpan<T> text, int character)
        where T : unmanaged => _plainStart >= 0
            ? _plainStart + character + 1
            : alphabet.Advance(text, _positions[character / Stretch], (character % Stretch) + 1);

    // Fills the bytes, or reads to the text's end, and returns how many characters that took.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Decode<T>(Alphabet alphabet, ReadOnlySpan<T> text, ref int from, Span<byte> bytes)
        where T : unmanaged
    {
        (int index, int count) = (from, 0);
        for (; count < bytes.Length && index < text.Length; count++)
        {
            if (typeof(T) == typeof(byte) && alphabet.Unicode && index + 1 < text.Length)
            {
                // Greek or Cyrillic prose mixes characters of one and two bytes, so a branch between those would be a coin toss.
                (int first, int second) = (Units.Value(text[index]), Units.Value(text[index + 1]));
                int isLong = -(first >> 7);
                int codePoint = (first & ~isLong) | ((((first ^ 0xC0) << 6) | (second ^ 0x80)) & isLong);
                if ((((codePoint - 0x80) | (0x7FF - codePoint) | (0x3F - (second ^ 0x80))) & isLong) >= 0)
                {
                    bytes[count] = alphabet.IgnoreCase ? Folded.Bytes[codePoint] : ByteOf(codePoint);
                    index += 1 - isLong;
                    continue;
                }
            }

            int next = index;
            bytes[count] = ByteOf(alphabet.Read(text, ref next));
            index = next;
        }

        from = index;
        return count;
    }

    // Copies units while each is a character of one byte. The filters' tables take care of the case of ASCII.
    private static int CopyPlain<T>(Alphabet alphabet, ReadOnlySpan<T> text, Span<byte> bytes)
        where T : unmanaged
    {
        int length;
        if (typeof(T) == typeof(char))
        {
            Ascii.FromUtf16(MemoryMarshal.Cast<T, char>(text), bytes, out length);
            return length;
        }

        ReadOnlySpan<byte> units = MemoryMarshal.AsBytes(text);
        int done = alphabet.Unicode ? CopyAsciiVectors(units, bytes) : 0;
        units = units[done..];
        length = alphabet.Unicode && units.IndexOfAnyExceptInRange<byte>(0, 0x7F) is >= 0 and int found ? found : units.Length;
        units[..length].CopyTo(bytes[done..]);
        return done + length;
    }

    // Checking and copying in one pass takes no longer than either.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CopyAsciiVectors(ReadOnlySpan<byte> units, Span<byte> bytes)
    {
        ReadOnlySpan<Vector<sbyte>> source = MemoryMarshal.Cast<byte, Vector<sbyte>>(units);
        Span<Vector<sbyte>> copy = MemoryMarshal.Cast<byte, Vector<sbyte>>(bytes)[..source.Length];
        int done = 0;
        for (; Vector.IsHardwareAccelerated && done < source.Length && !Vector.LessThanAny(source[done], default); done++)
        {
            copy[done] = source[done];
        }

        return done * Vector<sbyte>.Count;
    }

    private static class Folded
    {
        /// <summary>For each code point of up to two bytes in UTF-8.</summary>
        public static readonly byte[] Bytes = [.. Enumerable.Range(0, 0x800).Select(code => ByteOf(CaseFolding.Fold(code)))];
    }
}
