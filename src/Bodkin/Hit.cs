namespace Bodkin;

/// <summary>One occurrence of a pattern in a text.</summary>
/// <param name="Pattern">The pattern's place in the list that the searcher was created from, from 0.</param>
/// <param name="Index">Where the hit starts, from 0, in the text's own units: UTF-16 units or bytes.</param>
/// <param name="Length">How many units it covers. When case is ignored, this can differ from the pattern's length.</param>
public readonly record struct Hit(int Pattern, int Index, int Length)
{
    internal int End => Index + Length;
}
