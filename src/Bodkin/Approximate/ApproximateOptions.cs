namespace Bodkin.Approximate;

/// <summary>The rules of an approximate search. No option depends on the current culture.</summary>
public sealed record ApproximateOptions
{
    /// <summary>
    /// The most errors that a hit may have, counted in code points, or in bytes for raw bytes. It must be less than the length of
    /// every pattern. The default is 1.
    /// </summary>
    public int MaxDistance { get; init; } = 1;

    /// <summary>What counts as an error. The default is <see cref="DistanceMetric.Edits"/>.</summary>
    public DistanceMetric Metric { get; init; }

    /// <summary>
    /// By default hits do not overlap, and the better span wins: the lower distance, then the length nearest its pattern's, the
    /// leftmost, the longer, the lower pattern index. <see cref="MatchKind.Overlapping"/> gives each pattern's best span for
    /// every end position. <see cref="MatchKind.LeftmostFirst"/> is refused.
    /// </summary>
    public MatchKind Kind { get; init; }

    /// <inheritdoc cref="SearchOptions.IgnoreCase"/>
    public bool IgnoreCase { get; init; }

    /// <inheritdoc cref="SearchOptions.WholeWords"/>
    public bool WholeWords { get; init; }

    internal LineRule Lines { get; init; }
}
