namespace Bodkin.Approximate.Alignment;

/// <summary>
/// Turns verified ends into hits, in order, as blocks of text go by. Spans are taken best first, but each end stands for all its
/// spans until its turn comes: most ends are covered by then, and never need a start.
/// </summary>
/// <remarks>
/// A span near the end of what has been searched may yet lose to one further right, and then so may its worse neighbours on the
/// left. A frontier moves left over all of these, and they wait for the next block.
/// </remarks>
internal sealed class SpanSelector<T>(Verifier<T> verifier)
    where T : unmanaged
{
    private readonly List<SpanEnd> _ends = [];
    private readonly List<ApproximateHit> _taken = [];
    private readonly PriorityQueue<(int Index, bool HasStart), RankedSpan> _queue = new(new BetterFirst());
    private bool[] _covered = [];
    private int _floor;
    private int _waited;

    public void Reset(int from)
    {
        _ends.Clear();
        _taken.Clear();
        (_floor, _waited) = (from, 0);
    }

    /// <summary>Takes the new ends up to <paramref name="searched"/>, and adds the hits that no later end can change.</summary>
    public void Select(Query query, ReadOnlySpan<T> text, Span<SpanEnd> ends, int searched, List<ApproximateHit> hits)
    {
        int frontier = searched == text.Length ? searched : searched - query.Reach;
        if (query.Overlapping)
        {
            SelectEach(query, text, ends, frontier, hits);
            return;
        }

        Buffers.Sort(ends, static (x, y) => x.End - y.End);
        _ends.AddRange(ends);
        ReadOnlySpan<SpanEnd> all = CollectionsMarshal.AsSpan(_ends);

        // Ends that had to wait are ranked again only with as many new ones, which keeps the search linear.
        if (all.IsEmpty || (all.Length < 2 * _waited && all[^1].End > frontier))
        {
            return;
        }

        int settled = 0;
        for (int first = 0, next = 1; next <= all.Length; next++)
        {
            if (next == all.Length || all[next].End - all[next - 1].End >= query.Reach)
            {
                frontier = SelectBest(query, text, all[first..next], frontier, hits);
                first = next;
            }
        }

        while (settled < all.Length && all[settled].End <= frontier)
        {
            settled++;
        }

        _ends.RemoveRange(0, settled);
        _waited = _ends.Count;
    }

    private void SelectEach(
        Query query, ReadOnlySpan<T> text, ReadOnlySpan<SpanEnd> ends, int frontier, List<ApproximateHit> hits)
    {
        foreach (SpanEnd end in ends)
        {
            if (verifier.TryFindStart(query, text, end, floor: 0, out RankedSpan span) && span.Start >= _floor)
            {
                _taken.Add(span.Hit);
            }
        }

        int settled = 0;
        for (SortTaken(); settled < _taken.Count && _taken[settled].Index <= frontier; settled++)
        {
            hits.Add(_taken[settled]);
        }

        _taken.RemoveRange(0, settled);
    }

    // Ranks a cluster of ends whose spans can overlap no other's, and returns the frontier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SelectBest(
        Query query, ReadOnlySpan<T> text, ReadOnlySpan<SpanEnd> cluster, int frontier, List<ApproximateHit> hits)
    {
        int origin = Math.Max(0, cluster[0].End - query.Reach);
        Span<bool> covered = Buffers.Take(ref _covered, cluster[^1].End - origin);
        covered.Clear();
        for (int index = 0; index < cluster.Length; index++)
        {
            SpanEnd end = cluster[index];

            // Until its start is known, an end ranks as the best span that it could have: the one as long as its pattern.
            int start = query.Alphabet.Retreat(text, end.End, query.Patterns.LengthOf(end.Pattern));
            _queue.Enqueue((index, HasStart: false), new RankedSpan(end.Distance, 0, start, end.End, end.Pattern));
        }

        while (_queue.TryDequeue(out (int Index, bool HasStart) entry, out RankedSpan span))
        {
            int earliest = Math.Max(origin, span.End - query.Reach);
            int lastCovered = covered[(earliest - origin)..(span.End - origin)].LastIndexOf(true);
            int floor = lastCovered < 0 ? _floor : earliest + lastCovered + 1;
            if (span.End - floor < query.Patterns.LengthOf(span.Pattern) - query.Slack)
            {
                continue;
            }

            if (span.End > frontier)
            {
                frontier = Math.Min(frontier, earliest);
            }
            else if (entry.HasStart && span.Start >= floor)
            {
                covered[(span.Start - origin)..(span.End - origin)].Fill(true);
                _taken.Add(span.Hit);
            }
            else if (verifier.TryFindStart(query, text, cluster[entry.Index], floor, out span))
            {
                _queue.Enqueue((entry.Index, HasStart: true), span);
            }
        }

        SortTaken();
        foreach (ApproximateHit hit in _taken)
        {
            if (hit.End <= frontier)
            {
                hits.Add(hit);
                _floor = hit.End;
            }
        }

        _taken.Clear();
        return frontier;
    }

    private void SortTaken() => Buffers.Sort(CollectionsMarshal.AsSpan(_taken), static (x, y) =>
        x.Index != y.Index ? x.Index - y.Index : x.Length != y.Length ? x.Length - y.Length : x.Pattern - y.Pattern);
}
