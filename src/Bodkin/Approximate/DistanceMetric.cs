namespace Bodkin.Approximate;

/// <summary>What counts as one error between a pattern and a span of text.</summary>
public enum DistanceMetric
{
    /// <summary>A character inserted, deleted or replaced (Levenshtein distance).</summary>
    Edits,

    /// <summary>A character replaced (Hamming distance). A hit has as many characters as its pattern.</summary>
    Mismatches,
}
