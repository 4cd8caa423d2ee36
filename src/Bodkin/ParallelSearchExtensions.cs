using Bodkin.Streaming;

namespace Bodkin;

/// <summary>Searches one large span on several threads. The hits and their order never depend on the number of threads.</summary>
public static class ParallelSearchExtensions
{
    /// <summary>Gives what <see cref="Searcher{T}.FindAll"/> gives, on several threads.</summary>
    /// <param name="searcher">The searcher.</param>
    /// <param name="text">The text. A short one is searched on the calling thread.</param>
    /// <param name="threads">The most threads to use, the caller's included. Null means one for each processor.</param>
    public static Hit[] FindAllParallel<T>(this Searcher<T> searcher, ReadOnlySpan<T> text, int? threads = null)
        where T : unmanaged => Begin(searcher, threads).FindAll(text);

    /// <summary>Gives what <see cref="Searcher{T}.Count(ReadOnlySpan{T})"/> gives, on several threads.</summary>
    /// <param name="searcher">The searcher.</param>
    /// <param name="text">The text. A short one is searched on the calling thread.</param>
    /// <param name="threads">The most threads to use, the caller's included. Null means one for each processor.</param>
    public static long CountParallel<T>(this Searcher<T> searcher, ReadOnlySpan<T> text, int? threads = null)
        where T : unmanaged => Begin(searcher, threads).Count(text);

    private static ParallelSearch<T> Begin<T>(Searcher<T> searcher, int? threads)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(searcher);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        return new ParallelSearch<T>(searcher, threads ?? Environment.ProcessorCount);
    }
}
