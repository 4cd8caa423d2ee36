using System.Runtime.ExceptionServices;

namespace Bodkin.Streaming;

/// <summary>
/// Cuts a text where no hit can cross, and searches the parts independently. Under a leftmost kind each hit depends on where the
/// last one ended, so a stretch with no such place, like <c>aa</c> in <c>aaaa…</c>, stays in one part.
/// </summary>
/// <param name="searcher">The searcher.</param>
/// <param name="threads">The most threads to use.</param>
/// <param name="shortestPart">Below this length, waking a thread costs more than it saves.</param>
internal readonly struct ParallelSearch<T>(Searcher<T> searcher, int threads, int shortestPart = 256 << 10)
    where T : unmanaged
{
    // Spare parts even out the threads' work where hits are uneven.
    private const int PartsPerThread = 4;

    // How far a cut may move, beyond one hit's length. Looking is done before the threads start, so it must stay short.
    private const int FurthestMove = 1024;

    private delegate TResult PartSearch<out TResult>(Searcher<T> searcher, ReadOnlySpan<T> text, int from, int to);

    public long Count(ReadOnlySpan<T> text) =>
        Run(text, static (searcher, text, from, to) => searcher.Count(text, from, to)).Sum();

    public Hit[] FindAll(ReadOnlySpan<T> text)
    {
        List<Hit>[] parts = Run(text, static (searcher, text, from, to) =>
        {
            List<Hit> hits = [];
            foreach (Hit hit in searcher.EnumerateHits(text, from, to))
            {
                hits.Add(hit);
            }

            return hits;
        });

        Hit[] all = GC.AllocateUninitializedArray<Hit>(parts.Sum(part => part.Count));
        int filled = 0;
        foreach (List<Hit> part in parts)
        {
            part.CopyTo(all, filled);
            filled += part.Count;
        }

        return all;
    }

    /// <summary>The parts' edges, from 0 to the text's length.</summary>
    public List<int> Cut(ReadOnlySpan<T> text)
    {
        long shortest = Math.Max(shortestPart, 4L * searcher.MaxHitLength);
        long parts = threads == 1 ? 1 : Math.Min((long)threads * PartsPerThread, text.Length / shortest);
        List<int> cuts = [0];
        for (long part = 1; part < parts; part++)
        {
            if (FindCut(text, (int)(text.Length * part / parts)) is int cut && cut > cuts[^1])
            {
                cuts.Add(cut);
            }
        }

        cuts.Add(text.Length);
        return cuts;
    }

    /// <summary>The first place at or after a target that the winner at no start crosses, if one is near.</summary>
    private int? FindCut(ReadOnlySpan<T> text, int target)
    {
        if (searcher.Options.Kind == MatchKind.Overlapping)
        {
            return target;
        }

        int cut = target;
        int limit = target + Math.Min(searcher.MaxHitLength + FurthestMove, text.Length - target);
        foreach (Hit hit in searcher.EnumerateCover(text, Math.Max(0, target - searcher.MaxHitLength), limit))
        {
            if (hit.Index >= cut)
            {
                break;
            }

            cut = Math.Max(cut, hit.End);
        }

        return cut < limit ? cut : null;
    }

    private unsafe TResult[] Run<TResult>(ReadOnlySpan<T> text, PartSearch<TResult> search)
    {
        List<int> cuts = Cut(text);
        if (cuts.Count == 2)
        {
            return [search(searcher, text, 0, text.Length)];
        }

        var results = new TResult[cuts.Count - 1];

        // A span cannot go to another thread. Its address can, because Parallel.For returns only when every part is done.
        fixed (T* pinned = text)
        {
            (Searcher<T> shared, nint address, int length) = (searcher, (nint)pinned, text.Length);
            try
            {
                Parallel.For(0, results.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, part =>
                    results[part] = search(shared, new ReadOnlySpan<T>((T*)address, length), cuts[part], cuts[part + 1]));
            }
            catch (AggregateException failures)
            {
                ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
            }
        }

        return results;
    }
}
