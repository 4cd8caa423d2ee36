using Bodkin.Streaming;

namespace Bodkin;

/// <summary>
/// Searches texts that are never in memory whole. The hits are those of the whole text, in the same order; memory is bounded by
/// the longest pattern. Offsets count from the first unit read. A stream or reader is read as hits are asked for, and left open.
/// </summary>
public static class StreamSearchExtensions
{
    /// <summary>Finds the hits in the rest of a stream.</summary>
    public static IEnumerable<StreamHit> FindAll(this Searcher<byte> searcher, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(searcher);
        ArgumentNullException.ThrowIfNull(stream);
        return Pull(searcher, StreamSource.ForSearch(stream));
    }

    /// <summary>Finds the hits in the rest of a reader's text. Offsets are in UTF-16 units.</summary>
    public static IEnumerable<StreamHit> FindAll(this Searcher<char> searcher, TextReader reader)
    {
        ArgumentNullException.ThrowIfNull(searcher);
        ArgumentNullException.ThrowIfNull(reader);
        return Pull(searcher, new ReaderSource(reader));
    }

    /// <summary>Finds the hits in the rest of a stream, reading asynchronously.</summary>
    public static IAsyncEnumerable<StreamHit> FindAllAsync(
        this Searcher<byte> searcher, Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(searcher);
        ArgumentNullException.ThrowIfNull(stream);
        return PullAsync(searcher, StreamSource.ForSearch(stream), cancellationToken);
    }

    /// <summary>Finds the hits in the rest of a reader's text, reading asynchronously. Offsets are in UTF-16 units.</summary>
    public static IAsyncEnumerable<StreamHit> FindAllAsync(
        this Searcher<char> searcher, TextReader reader, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(searcher);
        ArgumentNullException.ThrowIfNull(reader);
        return PullAsync(searcher, new ReaderSource(reader), cancellationToken);
    }

    /// <summary>Starts a search of a text that the caller pushes in pieces.</summary>
    public static PushScanner<T> CreatePushScanner<T>(this Searcher<T> searcher)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(searcher);
        return new PushScanner<T>(searcher);
    }

    private static IEnumerable<StreamHit> Pull<T>(Searcher<T> searcher, TextSource<T> source)
        where T : unmanaged
    {
        var hits = new HitBatcher<T>(searcher);
        List<StreamHit> batch = [];
        using TextWindow<T> window = hits.Window;
        while (!window.HasEnded)
        {
            if (!source.TryLend(hits, batch))
            {
                source.Fill(window);
            }

            for (hits.Drain(batch); batch.Count > 0; batch.Clear(), hits.Drain(batch))
            {
                for (int i = 0; i < batch.Count; i++)
                {
                    yield return batch[i];
                }
            }
        }
    }

    private static async IAsyncEnumerable<StreamHit> PullAsync<T>(
        Searcher<T> searcher, TextSource<T> source, [EnumeratorCancellation] CancellationToken token)
        where T : unmanaged
    {
        var hits = new HitBatcher<T>(searcher);
        List<StreamHit> batch = [];
        using TextWindow<T> window = hits.Window;
        while (!window.HasEnded)
        {
            token.ThrowIfCancellationRequested();
            if (!source.TryLend(hits, batch))
            {
                await source.FillAsync(window, token).ConfigureAwait(false);
            }

            for (hits.Drain(batch); batch.Count > 0; batch.Clear(), hits.Drain(batch))
            {
                for (int i = 0; i < batch.Count; i++)
                {
                    token.ThrowIfCancellationRequested();
                    yield return batch[i];
                }
            }
        }
    }
}
