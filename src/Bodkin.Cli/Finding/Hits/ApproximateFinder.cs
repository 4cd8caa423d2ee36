using Bodkin.Approximate;

namespace Bodkin.Cli.Finding.Hits;

/// <summary>Hits with edits or mismatches.</summary>
internal sealed class ApproximateFinder(ApproximateSearcher<byte> searcher) : IHitFinder
{
    public int Reach => (Overlaps ? searcher.MaxHitLength : searcher.ChainReach) + Searcher<byte>.EdgeContext;

    public bool Overlaps => searcher.Options.Kind == MatchKind.Overlapping;

    public string Plan => searcher.Plan;

    public void Find(ReadOnlySpan<byte> text, int from, int to, HitList hits)
    {
        bool knowsLines = searcher.Options.Lines != LineRule.None;
        if (knowsLines && from < to && text[(to - 1)..].IndexOf((byte)'\n') is >= 0 and var rest)
        {
            text = text[..(to + rest)];
        }

        var found = knowsLines && hits.OnePerLine ? searcher.EnumerateLines(text, from, to) : searcher.EnumerateHits(text, from);
        foreach (var hit in found)
        {
            if (hit.Index >= to)
            {
                break;
            }

            hits.Add(text, new FoundHit(hit.Pattern, hit.Index, hit.Length, hit.Distance));
        }
    }
}
