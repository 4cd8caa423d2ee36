namespace Bodkin.Classic;

/// <summary>
/// Measures how much of the pattern matches at every start. Inside the match that reaches furthest right, the text repeats the
/// pattern, so the pattern's own Z array has the answer. Pattern and text are never joined, so no separator is needed.
/// At most 2m comparisons to prepare and 2n to search, in O(m) space.
/// </summary>
public static class ZAlgorithm
{
    /// <summary>Prepares a search for one pattern.</summary>
    /// <typeparam name="T">Any type of element.</typeparam>
    /// <param name="pattern">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public static ClassicSearcher<T> Create<T>(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null) =>
        new ZAlgorithm<T>(pattern, comparer);
}

internal sealed class ZAlgorithm<T> : ClassicSearcher<T>
{
    private readonly Equality<T> _equality;

    public ZAlgorithm(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null)
        : base(pattern)
    {
        _equality = new(comparer);
        Z = Prefixes.ZArray(pattern, comparer);
    }

    public int[] Z { get; }

    private protected override void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
    {
        ReadOnlySpan<T> pattern = Patterns[0];
        (Equality<T> equality, int[] z, ZBox box) = (_equality, Z, default);
        for (int start = 0; start <= text.Length - pattern.Length; start++)
        {
            if (box.Measure(pattern, z, text, start, equality, observer) == pattern.Length
                && hits.Add(new Hit(0, start, pattern.Length), observer))
            {
                return;
            }
        }
    }
}
