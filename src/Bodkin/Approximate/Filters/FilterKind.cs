namespace Bodkin.Approximate.Filters;

/// <summary>Lets tests and benchmarks force a filter on every pattern that can take it.</summary>
internal enum FilterKind
{
    Planned,
    Lanes,
    Planes,
    Pieces,
}
