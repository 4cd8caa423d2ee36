namespace Bodkin.Text;

/// <summary>What the rules for word edges need to know of a character. tools/unicode/generate.js stores these values.</summary>
[Flags]
internal enum CharacterTraits : byte
{
    None = 0,

    /// <summary>A letter, mark, decimal digit or connector.</summary>
    Word = 1,

    /// <summary>A mark, which belongs to the character before it.</summary>
    Mark = 2,

    /// <summary>Of a script written without spaces: Han, Hiragana, Katakana, Thai, Lao, Khmer or Myanmar.</summary>
    Unspaced = 4,
}
