using System.Text;
using Bodkin.Text;

namespace Bodkin.Hashing.Words;

/// <summary>
/// The rule for words, a character at a time. A word is a row of letters and digits with their marks, or one character of a
/// script without spaces with its marks. Apostrophes and invisible characters inside a word are left out; all else ends it.
/// </summary>
internal sealed class SpelledWords
{
    private const int DotAbove = 0x307;

    private readonly List<(Stretch Place, Stretch Letters)> _words = [];
    private readonly List<char> _letters = [];
    private State _state;

    private enum State
    {
        Outside,
        InWord,
        AfterApostrophe,
        AfterUnspaced,
    }

    public int Count => _words.Count;

    /// <summary>The spellings of all the words, joined.</summary>
    public ReadOnlySpan<char> Letters => CollectionsMarshal.AsSpan(_letters);

    public Stretch PlaceOf(int word) => _words[word].Place;

    public ReadOnlySpan<char> SpellingOf(int word) => Letters[_words[word].Letters.Start.._words[word].Letters.End];

    /// <summary>Reads the words in a part of a UTF-8 text, in place of those read before.</summary>
    public void Read(ReadOnlySpan<byte> text, Stretch part)
    {
        _words.Clear();
        _letters.Clear();
        _state = State.Outside;
        Span<int> spelled = stackalloc int[Spelling.Longest];
        for (int at = part.Start, length; at < part.End; at += length)
        {
            (spelled[0], length) = (CaseFolding.FoldAscii(text[at]), 1);
            int count = text[at] < 0x80 ? 1 : Spelling.Of(Units.DecodeFirst(text[at..part.End], out length), spelled);
            foreach (int codePoint in spelled[..count])
            {
                Accept(codePoint, new Stretch(at, at + length));
            }
        }
    }

    /// <summary>Whether a text starts with a character outside ASCII that no word before it could take in.</summary>
    public static bool StartsAfresh(ReadOnlySpan<byte> text)
    {
        Span<int> spelled = stackalloc int[Spelling.Longest];
        if (text[0] < 0xC0 || Spelling.Of(Units.DecodeFirst(text, out _), spelled) == 0 || IsApostrophe(spelled[0]))
        {
            return false;
        }

        CharacterTraits traits = TraitsOf(spelled[0]);
        return (traits & CharacterTraits.Word) == 0
            || (traits & (CharacterTraits.Unspaced | CharacterTraits.Mark)) == CharacterTraits.Unspaced;
    }

    private static CharacterTraits TraitsOf(int codePoint) =>
        IsConnector(codePoint) ? CharacterTraits.None : UnicodeTables.TraitsOf(codePoint);

    private static bool IsApostrophe(int codePoint) => codePoint is '\'' or '’';

    private static bool IsConnector(int codePoint) =>
        codePoint is '_' or 0x203F or 0x2040 or 0x2054 or 0xFE33 or 0xFE34 or (>= 0xFE4D and <= 0xFE4F) or 0xFF3F;

    private void Accept(int codePoint, Stretch place)
    {
        CharacterTraits traits = TraitsOf(codePoint);
        if ((traits & CharacterTraits.Word) == 0)
        {
            _state = _state == State.InWord && IsApostrophe(codePoint) ? State.AfterApostrophe : State.Outside;
        }
        else if ((traits & CharacterTraits.Mark) == 0)
        {
            bool isUnspaced = (traits & CharacterTraits.Unspaced) != 0;
            if (isUnspaced || _state is State.Outside or State.AfterUnspaced)
            {
                _words.Add((place, new Stretch(_letters.Count, _letters.Count)));
            }

            _state = isUnspaced ? State.AfterUnspaced : State.InWord;
            Extend(codePoint, place);
        }
        else if (_state is State.InWord or State.AfterUnspaced && !(codePoint == DotAbove && _letters[^1] == 'i'))
        {
            // The exception is the dot of the Turkish İ, which a change of case drops.
            Extend(codePoint, place);
        }
    }

    private void Extend(int codePoint, Stretch place)
    {
        Span<char> units = stackalloc char[2];
        _letters.AddRange(units[..new Rune(codePoint).EncodeToUtf16(units)]);
        ref var word = ref CollectionsMarshal.AsSpan(_words)[^1];
        word = (word.Place with { End = place.End }, word.Letters with { End = _letters.Count });
    }
}
