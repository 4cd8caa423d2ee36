using Bodkin.Engines;

namespace Bodkin.Streaming;

/// <summary>Searches a window's decided starts, for a callback, or in batches so that dense hits take bounded memory.</summary>
internal sealed class HitBatcher<T>(Searcher<T> searcher)
    : IWindowConsumer<T, Action<StreamHit>>, IWindowConsumer<T, List<StreamHit>>
    where T : unmanaged
{
    // Resuming costs a block's work or a look ahead of one pattern, which this many hits make up for.
    private readonly int _batchSize = Math.Max(60_000, searcher.MaxHitLength / 8);
    private readonly ScanState<T> _state = new();

    public TextWindow<T> Window { get; } = new(searcher);

    public void Drain(Action<StreamHit> target)
    {
        while (Window.TryGetDecided(out int from, out int to))
        {
            int end = from;
            foreach (Hit hit in Search(from, to))
            {
                target(InWholeText(hit));
                end = hit.End;
            }

            ResumeAfter(to, end);
        }
    }

    /// <summary>Adds hits to a batch, and pauses when it is full.</summary>
    public void Drain(List<StreamHit> target)
    {
        while (target.Count < _batchSize && Window.TryGetDecided(out int from, out int to))
        {
            Hit last = new(0, from, 0);
            foreach (Hit hit in Search(from, to))
            {
                // A search resumes at a start, so overlapping hits that share one stay in one batch.
                if (target.Count >= _batchSize && hit.Index > last.Index)
                {
                    Window.ResumeAt(hit.Index);
                    return;
                }

                target.Add(InWholeText(hit));
                last = hit;
            }

            ResumeAfter(to, last.End);
        }
    }

    private HitEnumerator<T> Search(int from, int to)
    {
        _state.UnitsBefore = Window.IsLent ? Window.Offset : 0;
        return searcher.EnumerateHits(Window.Text, from, to, _state);
    }

    private StreamHit InWholeText(Hit hit) => new(hit.Pattern, Window.Offset + hit.Index, hit.Length);

    private void ResumeAfter(int to, int lastHitEnd) =>
        Window.ResumeAt(searcher.Options.Kind == MatchKind.Overlapping ? to : Math.Max(to, lastHitEnd));
}
