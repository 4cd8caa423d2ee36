namespace Bodkin.Indexing.Queries;

/// <summary>An empty pattern is refused by an index as it is by a searcher.</summary>
internal static class PatternChecks
{
    public static ReadOnlySpan<T> NotEmpty<T>(ReadOnlySpan<T> pattern) =>
        pattern.IsEmpty ? throw new ArgumentException("The pattern is empty.", nameof(pattern)) : pattern;

    public static ReadOnlyMemory<T>[] NoneEmpty<T>(IEnumerable<ReadOnlyMemory<T>> patterns)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        ReadOnlyMemory<T>[] all = patterns as ReadOnlyMemory<T>[] ?? [.. patterns];
        int empty = Array.FindIndex(all, pattern => pattern.IsEmpty);
        return empty < 0 ? all : throw new ArgumentException($"Pattern {empty} is empty.", nameof(patterns));
    }
}
