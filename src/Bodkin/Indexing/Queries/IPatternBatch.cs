namespace Bodkin.Indexing.Queries;

/// <summary>Patterns for a batched search, wherever they are kept.</summary>
internal interface IPatternBatch<T>
{
    ReadOnlySpan<T> this[int index] { get; }
}

/// <summary>The patterns of an array from <paramref name="first"/> on.</summary>
internal readonly struct PatternArray<T>(ReadOnlyMemory<T>[] patterns, int first = 0) : IPatternBatch<T>
{
    public ReadOnlySpan<T> this[int index] => patterns[first + index].Span;
}
