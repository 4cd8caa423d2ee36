namespace Bodkin.Engines.Selection;

/// <summary>Which hits are made of an engine's candidates.</summary>
internal enum Pick
{
    /// <summary>The best at a start, resuming at its end.</summary>
    Leftmost,

    /// <summary>The best at every start.</summary>
    EveryStart,

    /// <summary>All at every start.</summary>
    Everything,
}
