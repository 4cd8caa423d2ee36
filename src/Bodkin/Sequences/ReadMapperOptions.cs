namespace Bodkin.Sequences;

/// <summary>The rules of a <see cref="ReadMapper"/>.</summary>
public sealed record ReadMapperOptions
{
    internal const int MostMismatches = 3;

    /// <summary>The most mismatches that an alignment may have, from 0 to 3. The default is 2.</summary>
    public int MaxDistance { get; init; } = 2;

    /// <summary>Whether every alignment within the limit is wanted, and not only the best.</summary>
    public bool AllAlignments { get; init; }

    /// <summary>Lets tests force either way of cutting reads.</summary>
    internal bool? ForcesVariants { get; init; }

    /// <summary>Lets tests force either way of looking seeds up.</summary>
    internal bool? ForcesTables { get; init; }
}
