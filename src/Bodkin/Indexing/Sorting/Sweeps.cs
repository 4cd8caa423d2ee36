namespace Bodkin.Indexing.Sorting;

/// <summary>
/// One of the two directions of induced sorting. An entry's sign bit says that the suffix before it is of type S,
/// so the upward sweep acts on positive entries and the downward sweep on negative ones.
/// </summary>
internal interface ISweep
{
    static abstract bool Upward { get; }
}

/// <summary>Places the suffixes of type L, at the heads of their buckets.</summary>
internal readonly struct UpwardSweep : ISweep
{
    public static bool Upward => true;
}

/// <summary>Places the suffixes of type S, at the tails of their buckets.</summary>
internal readonly struct DownwardSweep : ISweep
{
    public static bool Upward => false;
}
