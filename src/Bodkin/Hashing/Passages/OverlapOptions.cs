namespace Bodkin.Hashing.Passages;

/// <summary>What counts as a passage. A run is any <see cref="MinWords"/> words in a row.</summary>
internal sealed record OverlapOptions
{
    public const int DefaultMinWords = 8;
    public const int DefaultMaxDocuments = 100;

    /// <summary>Every run that recurs is compared in full, so its length multiplies the cost.</summary>
    public const int LargestMinWords = 1000;

    public int MinWords { get; init; } = DefaultMinWords;

    /// <summary>A run in more documents than this is common, and a passage needs one that is not.</summary>
    public int MaxDocuments { get; init; } = DefaultMaxDocuments;

    public int Threads { get; init; } = 1;

    /// <summary>Results do not depend on it, which tests show with one that collides all the time.</summary>
    public PolynomialHash Hash { get; init; } = new();
}
