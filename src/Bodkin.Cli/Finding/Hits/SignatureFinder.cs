using Bodkin.Approximate;

namespace Bodkin.Cli.Finding.Hits;

/// <summary>Hits of hex patterns with wildcards.</summary>
internal sealed class SignatureFinder(SignatureSearcher searcher) : IHitFinder
{
    public int Reach => searcher.MaxHitLength + Searcher<byte>.EdgeContext;

    public bool Overlaps => searcher.Options.Kind == MatchKind.Overlapping;

    public string Plan => searcher.Plan;

    public void Find(ReadOnlySpan<byte> text, int from, int to, HitList hits)
    {
        foreach (var hit in searcher.EnumerateHits(text, from, to))
        {
            hits.Add(text, new FoundHit(hit.Pattern, hit.Index, hit.Length));
        }
    }
}
