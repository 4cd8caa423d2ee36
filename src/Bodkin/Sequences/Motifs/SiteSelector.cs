using Bodkin.Approximate;

namespace Bodkin.Sequences.Motifs;

/// <summary>
/// With edits, a site has several spans within the limit, and only the best is wanted; yet one motif or strand must not hide
/// another. So the search for all patterns only says where each has ends, and each cluster is searched again for its pattern
/// alone.
/// </summary>
internal sealed class SiteSelector
{
    private static readonly Comparer<MotifHit> InOrder = Comparer<MotifHit>.Create(static (x, y) =>
        (x.Index, x.Length, x.Pattern, (int)x.Strand).CompareTo((y.Index, y.Length, y.Pattern, (int)y.Strand)));

    // The first and last end of each cluster that may still grow.
    private readonly List<(int Pattern, int First, int Last)> _clusters = [];
    private readonly PriorityQueue<MotifHit, MotifHit> _waiting = new(InOrder);
    private byte[] _window = [];

    public void Reset()
    {
        _clusters.Clear();
        _waiting.Clear();
    }

    /// <summary>
    /// Takes the new spans that end up to <paramref name="searched"/>, and adds the hits that no later one can precede.
    /// </summary>
    public void Select(
        MotifSet motifs, ReadOnlySpan<byte> text, List<ApproximateHit> spans, int origin, int searched, List<MotifHit> hits)
    {
        foreach ((int pattern, int index, int length, _) in spans)
        {
            _clusters.Add((pattern, origin + index + length, origin + index + length));
        }

        _clusters.Sort();
        int reach = motifs.Reach, open = 0;
        int frontier = searched == text.Length ? searched : searched - reach;
        int settled = frontier;
        for (int next = 0; next < _clusters.Count;)
        {
            (int pattern, int first, int last) = _clusters[next++];
            while (next < _clusters.Count && _clusters[next].Pattern == pattern && _clusters[next].First - last < reach)
            {
                last = _clusters[next++].Last;
            }

            if (last > frontier)
            {
                _clusters[open++] = (pattern, first, last);
                settled = Math.Min(settled, first - reach);
            }
            else
            {
                SelectIn(motifs, pattern, text[..last], Math.Max(0, first - reach));
            }
        }

        CollectionsMarshal.SetCount(_clusters, open);
        while (_waiting.TryPeek(out MotifHit hit, out _) && hit.Index < settled)
        {
            hits.Add(_waiting.Dequeue());
        }
    }

    private void SelectIn(MotifSet motifs, int pattern, ReadOnlySpan<byte> text, int start)
    {
        foreach (ApproximateHit span in motifs.SiteSearcher(pattern)
            .EnumerateHits(Nucleotides.Normalized(text[start..], ref _window)))
        {
            MotifHit hit = motifs.ToMotifHit(pattern, span, start);
            _waiting.Enqueue(hit, hit);
        }
    }
}
