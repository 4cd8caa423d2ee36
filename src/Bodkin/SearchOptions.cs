namespace Bodkin;

/// <summary>The rules of a search. No option depends on the current culture.</summary>
public sealed record SearchOptions
{
    /// <summary>
    /// Which occurrences are reported where several overlap. The default is <see cref="MatchKind.LeftmostLongest"/>.
    /// </summary>
    public MatchKind Kind { get; init; }

    /// <summary>Compare code points by Unicode simple case folding. Raw byte patterns fold ASCII letters only.</summary>
    public bool IgnoreCase { get; init; }

    /// <summary>
    /// Keep only occurrences with no letter, mark, decimal digit or connector just outside either end. In scripts written without
    /// spaces, every character is a word of its own. Raw byte patterns know ASCII word characters only.
    /// </summary>
    public bool WholeWords { get; init; }

    internal static SearchOptions Default { get; } = new();
}
