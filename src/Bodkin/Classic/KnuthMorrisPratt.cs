namespace Bodkin.Classic;

/// <summary>
/// Reads each element once and never goes back. After a mismatch it keeps the longest border of what had matched: having matched
/// <c>abab</c>, it still has <c>ab</c>. At most 2m comparisons to prepare and 2n to search, in O(m) space.
/// </summary>
public static class KnuthMorrisPratt
{
    /// <summary>Prepares a search for one pattern.</summary>
    /// <typeparam name="T">Any type of element.</typeparam>
    /// <param name="pattern">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public static KnuthMorrisPratt<T> Create<T>(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null) =>
        new(pattern, comparer);
}

/// <summary>A search that can also read a sequence once. Create one with <see cref="KnuthMorrisPratt"/>.</summary>
/// <typeparam name="T">Any type of element.</typeparam>
public sealed class KnuthMorrisPratt<T> : ClassicSearcher<T>
{
    private readonly BorderWalk<T> _walk;

    internal KnuthMorrisPratt(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null)
        : base(pattern)
    {
        _walk = new(new(comparer));
        Borders = Prefixes.PrefixFunction(pattern, comparer);
    }

    internal int[] Borders { get; }

    /// <summary>
    /// Gives the start of each hit as soon as its last element is read. The sequence is read once, and none of it is kept.
    /// </summary>
    public IEnumerable<long> Scan(IEnumerable<T> text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Starts();

        IEnumerable<long> Starts()
        {
            (int matched, long read) = (0, 0);
            foreach (T element in text)
            {
                read++;
                if (EndsHit(ref matched, element))
                {
                    yield return read - Borders.Length;
                }
            }
        }
    }

    /// <inheritdoc cref="Scan"/>
    public IAsyncEnumerable<long> ScanAsync(IAsyncEnumerable<T> text, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Starts(cancellationToken);

        async IAsyncEnumerable<long> Starts([EnumeratorCancellation] CancellationToken token)
        {
            (int matched, long read) = (0, 0);
            await foreach (T element in text.WithCancellation(token).ConfigureAwait(false))
            {
                token.ThrowIfCancellationRequested();
                read++;
                if (EndsHit(ref matched, element))
                {
                    yield return read - Borders.Length;
                }
            }
        }
    }

    private protected override void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
    {
        ReadOnlySpan<T> pattern = Patterns[0];
        (BorderWalk<T> walk, int[] borders) = (_walk, Borders);
        for (int index = 0, matched = 0; index < text.Length; index++)
        {
            matched = walk.Advance(pattern, borders, matched, text[index], index, observer);
            if (matched == pattern.Length)
            {
                if (hits.Add(new Hit(0, index + 1 - matched, matched), observer))
                {
                    return;
                }

                observer.FellBack(matched, borders[^1]);
                matched = borders[^1];
            }
        }
    }

    private bool EndsHit(ref int matched, T element)
    {
        int kept = matched == Borders.Length ? Borders[^1] : matched;
        matched = _walk.Advance(Patterns[0], Borders, kept, element, index: 0, default(NoObserver));
        return matched == Borders.Length;
    }
}
