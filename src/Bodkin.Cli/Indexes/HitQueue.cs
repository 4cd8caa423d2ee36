using Bodkin.Indexing.Storage;

namespace Bodkin.Cli.Indexes;

/// <summary>The hits of a query, in order, with a view of the next.</summary>
internal sealed class HitQueue(IEnumerable<Occurrence> occurrences, MatchKind kind) : IDisposable
{
    private readonly IEnumerator<Occurrence> _hits =
        (kind == MatchKind.Overlapping ? occurrences : Leftmost(occurrences, kind)).GetEnumerator();
    private bool? _hasNext;

    /// <summary>Where the next hit starts; past every position if there is none.</summary>
    public long NextPosition => (_hasNext ??= _hits.MoveNext()) ? _hits.Current.Position : long.MaxValue;

    public bool TryTakeBefore(long end, out Occurrence hit)
    {
        bool isBefore = NextPosition < end;
        hit = isBefore ? _hits.Current : default;
        _hasNext = isBefore ? null : _hasNext;
        return isBefore;
    }

    public void SkipTo(long end)
    {
        while (TryTakeBefore(end, out _))
        {
        }
    }

    public void Dispose() => _hits.Dispose();

    /// <summary>Occurrences that start together come shortest first, and then by pattern.</summary>
    private static IEnumerable<Occurrence> Leftmost(IEnumerable<Occurrence> occurrences, MatchKind kind)
    {
        Occurrence best = new(0, -1, 0);
        foreach (var next in occurrences)
        {
            if (next.Position == best.Position)
            {
                best = (kind == MatchKind.LeftmostFirst ? next.Pattern < best.Pattern : next.Length > best.Length) ? next : best;
            }
            else if (next.Position >= best.Position + best.Length)
            {
                if (best.Length > 0)
                {
                    yield return best;
                }

                best = next;
            }
        }

        if (best.Length > 0)
        {
            yield return best;
        }
    }
}
