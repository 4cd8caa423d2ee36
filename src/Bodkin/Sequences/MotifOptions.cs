using Bodkin.Approximate;

namespace Bodkin.Sequences;

/// <summary>The rules of a motif search.</summary>
public sealed record MotifOptions
{
    /// <summary>The most errors that a hit may have. It must be less than the length of every motif. The default is 0.</summary>
    public int MaxDistance { get; init; }

    /// <summary>
    /// What counts as an error. With <see cref="DistanceMetric.Mismatches"/>, the default, every occurrence is a hit. With
    /// <see cref="DistanceMetric.Edits"/> and a distance above 0, the hits of one motif on one strand do not overlap: the better
    /// span wins, as in <see cref="ApproximateOptions.Kind"/>.
    /// </summary>
    public DistanceMetric Metric { get; init; } = DistanceMetric.Mismatches;

    /// <summary>Whether the minus strand is left out.</summary>
    public bool PlusStrandOnly { get; init; }
}
