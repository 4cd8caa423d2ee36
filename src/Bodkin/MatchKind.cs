namespace Bodkin;

/// <summary>Which occurrences a search reports where several overlap.</summary>
public enum MatchKind
{
    /// <summary>
    /// The earliest start; there the longest, then the lowest pattern index. The search resumes at the hit's end.
    /// </summary>
    LeftmostLongest,

    /// <summary>The earliest start; there the lowest pattern index. The search resumes at the hit's end.</summary>
    LeftmostFirst,

    /// <summary>Every occurrence of every pattern, duplicates included, ordered by start, length and pattern index.</summary>
    Overlapping,
}
