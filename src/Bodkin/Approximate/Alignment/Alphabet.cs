using Bodkin.Text;

namespace Bodkin.Approximate.Alignment;

/// <summary>
/// Reads a text as characters, each with a symbol that is equal exactly when the characters are. A character is a code point, or
/// one unit that is invalid or raw. A boundary is a place between characters.
/// </summary>
internal readonly record struct Alphabet(bool Unicode, bool IgnoreCase)
{
    // Invalid units get symbols past all code points.
    private const int FirstInvalid = 0x110000;

    /// <summary>The most units in a character.</summary>
    public int Widest<T>() => Unicode ? 4 / Unsafe.SizeOf<T>() : 1;

    /// <summary>The symbol of the character at a boundary, which is moved past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read<T>(ReadOnlySpan<T> text, ref int index)
        where T : unmanaged
    {
        int unit = Units.Value(text[index]);
        if (unit < 0x80 || !Unicode)
        {
            index++;
            return IgnoreCase ? CaseFolding.FoldAscii(unit) : unit;
        }

        int codePoint = unit;
        if (Unsafe.SizeOf<T>() == 2 && !char.IsSurrogate((char)unit))
        {
            index++;
        }
        else if (unit is >= 0xC2 and < 0xE0 && index + 1 < text.Length && (Units.Value(text[index + 1]) & 0xC0) == 0x80)
        {
            // Two bytes of UTF-8, as in Greek or Cyrillic, are common enough to spare the call.
            codePoint = ((unit & 0x1F) << 6) | (Units.Value(text[index + 1]) & 0x3F);
            index += 2;
        }
        else
        {
            codePoint = Units.DecodeFirst(text[index..], out int length);
            index += length;
        }

        return codePoint == Units.NoCodePoint ? FirstInvalid + unit : IgnoreCase ? CaseFolding.Fold(codePoint) : codePoint;
    }

    /// <summary>Writes units that read as the symbol, and returns how many.</summary>
    public int Write<T>(int symbol, Span<T> destination)
        where T : unmanaged
    {
        if (Unicode && symbol < FirstInvalid)
        {
            return Units.Encode(symbol, destination);
        }

        destination[0] = Units.From<T>(symbol % FirstInvalid);
        return 1;
    }

    /// <summary>The first boundary at or after any index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Snap<T>(ReadOnlySpan<T> text, int index)
        where T : unmanaged =>
        Unicode && index < text.Length && Units.Value(text[index]) >= 0x80 ? SnapBeyondAscii(text, index) : index;

    /// <summary>The boundary so many characters after another, or the text's end.</summary>
    public int Advance<T>(ReadOnlySpan<T> text, int index, int characters)
        where T : unmanaged
    {
        characters = Math.Min(characters, text.Length - index);
        if (!Unicode || Units.IsAscii(text.Slice(index, characters)))
        {
            return index + characters;
        }

        for (Alphabet plain = this with { IgnoreCase = false }; characters > 0 && index < text.Length; characters--)
        {
            plain.Read(text, ref index);
        }

        return index;
    }

    /// <summary>The boundary so many characters before another, or the text's start.</summary>
    public int Retreat<T>(ReadOnlySpan<T> text, int index, int characters)
        where T : unmanaged
    {
        characters = Math.Min(characters, index);
        if (!Unicode || Units.IsAscii(text.Slice(index - characters, characters)))
        {
            return index - characters;
        }

        for (; characters > 0 && index > 0; characters--)
        {
            int codePoint = Units.DecodeLast(text[..index]);
            index -= Unsafe.SizeOf<T>() == 2 ? (codePoint > 0xFFFF ? 2 : 1)
                : codePoint switch { < 0x80 => 1, < 0x800 => 2, < 0x10000 => 3, _ => 4 };
        }

        return index;
    }

    private int SnapBeyondAscii<T>(ReadOnlySpan<T> text, int index)
        where T : unmanaged
    {
        for (int start = Math.Max(0, index - Widest<T>() + 1); start < index; start++)
        {
            Units.DecodeFirst(text[start..], out int length);
            if (start + length > index)
            {
                return start + length;
            }
        }

        return index;
    }
}
