using System.Runtime.CompilerServices;

namespace Bodkin.Cli.Finding.Hits;

/// <summary>Hits from a <see cref="Searcher{T}"/>.</summary>
/// <param name="searcher">For whole lines it must not be leftmost-first, which can pass over the hit that fills the line.</param>
/// <param name="wholeLines">Whether a hit must fill its line.</param>
internal sealed class ExactFinder(Searcher<byte> searcher, bool wholeLines) : IHitFinder
{
    // Starting again past a selected line drops the searcher's work in hand, which pays only if much of the line is left.
    private const int WorthSkipping = 4096;

    public int Reach => searcher.MaxHitLength + Searcher<byte>.EdgeContext;

    public bool Overlaps => searcher.Options.Kind == MatchKind.Overlapping;

    public string Plan => searcher.Plan;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<byte> text, int from, int to, HitList hits)
    {
        while (from < to)
        {
            using var found = searcher.EnumerateHits(text, from, to);
            from = to;
            while (found.MoveNext())
            {
                var hit = found.Current;
                if (hits.WantedFrom - hit.Index > WorthSkipping)
                {
                    from = hits.WantedFrom;
                    break;
                }

                if (!wholeLines || FillsLine(text, hit))
                {
                    hits.Add(text, new FoundHit(hit.Pattern, hit.Index, hit.Length));
                }
            }
        }
    }

    private static bool FillsLine(ReadOnlySpan<byte> text, Hit hit) =>
        (hit.Index == 0 || text[hit.Index - 1] == '\n')
        && text[hit.End..] is [] or [(byte)'\n', ..] or [(byte)'\r'] or [(byte)'\r', (byte)'\n', ..];
}
