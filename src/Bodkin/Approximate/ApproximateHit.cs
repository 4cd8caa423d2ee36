namespace Bodkin.Approximate;

/// <summary>A span of text that is close to a pattern.</summary>
/// <param name="Pattern">The pattern's place in the list that the searcher was created from, from 0.</param>
/// <param name="Index">Where the hit starts, from 0, in the text's own units: UTF-16 units or bytes.</param>
/// <param name="Length">How many units it covers.</param>
/// <param name="Distance">The least number of edits or mismatches between this span and the pattern.</param>
public readonly record struct ApproximateHit(int Pattern, int Index, int Length, int Distance)
{
    /// <summary>The position just past the hit.</summary>
    internal int End => Index + Length;
}
