namespace Bodkin.Text;

/// <summary>Where in a text a hit may start and end.</summary>
/// <param name="WholeWords">Only at the edges of words.</param>
/// <param name="Unicode">Units beyond ASCII are UTF-8 or UTF-16, and not raw bytes.</param>
/// <param name="WholePairs">Never inside a surrogate pair.</param>
internal readonly record struct EdgeRule(bool WholeWords, bool Unicode, bool WholePairs)
{
    private const int Iota = 0x03B9;

    public bool IsNone => !WholeWords && !WholePairs;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesStart<T>(ReadOnlySpan<T> text, int index)
        where T : unmanaged => index == 0 || Passes(text, index, outside: index - 1, inside: index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesEnd<T>(ReadOnlySpan<T> text, int index)
        where T : unmanaged => index == text.Length || Passes(text, index, outside: index, inside: index - 1);

    /// <summary>
    /// Whether an end edge inside a folded pattern gets the same verdict in every text that the pattern matches. It may not
    /// beside half a surrogate pair that the text completes, nor before an iota, which the mark U+0345 folds to.
    /// </summary>
    public bool IsSettledWithin<T>(ReadOnlySpan<T> key, int index, bool ignoreCase)
        where T : unmanaged
    {
        bool besideHalfPair = (index == 1 && char.IsLowSurrogate((char)Units.Value(key[0])))
            || (index == key.Length - 1 && char.IsHighSurrogate((char)Units.Value(key[index])));
        bool beforeIota = ignoreCase && Unicode && Units.DecodeFirst(key[index..], out _) == Iota
            && TraitsOf(Units.DecodeLast(key[..index])).HasFlag(CharacterTraits.Unspaced);
        return IsNone || !(besideHalfPair || beforeIota);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAsciiWord(int unit) => ((unit < 64 ? 0x03FF000000000000ul : 0x07FFFFFE87FFFFFEul) >> unit & 1) != 0;

    private static CharacterTraits TraitsOf(int codePoint) =>
        codePoint == Units.NoCodePoint ? CharacterTraits.None : UnicodeTables.TraitsOf(codePoint);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Passes<T>(ReadOnlySpan<T> text, int index, int outside, int inside)
        where T : unmanaged
    {
        int neighbour = Units.Value(text[outside]);
        if (Unicode && (neighbour | Units.Value(text[inside])) >= 0x80)
        {
            return PassesBeyondAscii(text, index, isStart: outside < inside);
        }

        return !(WholeWords && neighbour < 0x80 && IsAsciiWord(neighbour));
    }

    private bool PassesBeyondAscii<T>(ReadOnlySpan<T> text, int index, bool isStart)
        where T : unmanaged
    {
        if (WholePairs && char.IsSurrogatePair((char)Units.Value(text[index - 1]), (char)Units.Value(text[index])))
        {
            return false;
        }

        CharacterTraits before = TraitsOf(Units.DecodeLast(text[..index]));
        CharacterTraits after = TraitsOf(Units.DecodeFirst(text[index..], out _));
        return !WholeWords
            || ((isStart ? before : after) & CharacterTraits.Word) == 0
            || (((before | after) & CharacterTraits.Unspaced) != 0 && (after & CharacterTraits.Mark) == 0);
    }
}
