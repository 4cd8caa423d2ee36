namespace Bodkin.Approximate.Alignment;

/// <summary>
/// A filter's guess: spans of the pattern may end from <paramref name="First"/> to the boundary <paramref name="Last"/>. If
/// <paramref name="FirstIsSure"/>, one does end at the first, but it may cross a line end or the text's start, or fail an edge.
/// </summary>
internal readonly record struct EndRange(int Pattern, int First, int Last, bool FirstIsSure = false);

/// <summary>A verified end, and the least distance of the spans that end there, whether or not their starts pass.</summary>
internal readonly record struct SpanEnd(int Pattern, int End, int Distance);

/// <summary>A span within the limit. Its skew is by how many characters its length differs from the pattern's.</summary>
internal readonly record struct RankedSpan(int Distance, int Skew, int Start, int End, int Pattern)
{
    public ApproximateHit Hit => new(Pattern, Start, End - Start, Distance);
}

/// <summary>Puts the span first that wins where two overlap.</summary>
internal sealed class BetterFirst : IComparer<RankedSpan>
{
    public int Compare(RankedSpan x, RankedSpan y) =>
        x.Distance != y.Distance ? x.Distance - y.Distance
        : x.Skew != y.Skew ? x.Skew - y.Skew
        : x.Start != y.Start ? x.Start - y.Start
        : x.End != y.End ? y.End - x.End
        : x.Pattern - y.Pattern;
}
