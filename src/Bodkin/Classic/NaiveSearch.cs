namespace Bodkin.Classic;

/// <summary>
/// Tries the pattern at every start, from its left end. Nothing is prepared and no space is needed. On ordinary text most starts
/// cost one comparison; the worst case, such as <c>aaab</c> in <c>aaaa…</c>, costs m(n − m + 1).
/// </summary>
public static class NaiveSearch
{
    /// <summary>Creates a search for one pattern.</summary>
    /// <typeparam name="T">Any type of element.</typeparam>
    /// <param name="pattern">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public static ClassicSearcher<T> Create<T>(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null) =>
        new NaiveSearch<T>(pattern, comparer);
}

internal sealed class NaiveSearch<T> : ClassicSearcher<T>
{
    private readonly Equality<T> _equality;

    public NaiveSearch(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null)
        : base(pattern) => _equality = new(comparer);

    private protected override void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
    {
        ReadOnlySpan<T> pattern = Patterns[0];
        Equality<T> equality = _equality;
        for (int start = 0; start <= text.Length - pattern.Length; start++)
        {
            if (equality.MatchLength(pattern, text, start, known: 0, observer) == pattern.Length
                && hits.Add(new Hit(0, start, pattern.Length), observer))
            {
                return;
            }

            observer.Slid();
        }
    }
}
