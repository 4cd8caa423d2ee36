namespace Bodkin.Classic;

/// <summary>
/// What the textbook searches share. Each finds every occurrence, as <see cref="MatchKind.Overlapping"/> does, copies its
/// patterns, is immutable, and can be shared between threads if its comparer can. Costs are given for a text of n elements and a
/// pattern of m.
/// </summary>
/// <typeparam name="T">Any type of element. No value is reserved, not even null.</typeparam>
public abstract class ClassicSearcher<T>
{
    private readonly int _longest;

    private protected ClassicSearcher(ReadOnlySpan<T> pattern)
    {
        Patterns = pattern.IsEmpty ? throw new ArgumentException("Pattern 0 is empty.", nameof(pattern)) : [pattern.ToArray()];
        _longest = pattern.Length;
    }

    private protected ClassicSearcher(IEnumerable<IEnumerable<T>> patterns)
    {
        ArgumentNullException.ThrowIfNull(patterns);
        Patterns =
        [
            .. patterns.Select((pattern, index) => pattern?.ToArray() is { Length: > 0 } copy
                ? copy
                : throw new ArgumentException($"Pattern {index} is {(pattern is null ? "null" : "empty")}.", nameof(patterns))),
        ];
        _longest = Patterns.Length == 0 ? 0 : Patterns.Max(pattern => pattern.Length);
    }

    private protected T[][] Patterns { get; }

    /// <summary>Whether the text holds any hit. The search ends at the first that it meets.</summary>
    public bool IsMatch(ReadOnlySpan<T> text) => Run(text, new HitSink(stopsAtOnce: true)).Count > 0;

    /// <summary>Counts the hits, overlapping ones included.</summary>
    public long Count(ReadOnlySpan<T> text) => Run(text, default).Count;

    /// <summary>Finds the first hit that <see cref="FindAll(ReadOnlySpan{T})"/> would give.</summary>
    public bool TryFind(ReadOnlySpan<T> text, out Hit hit)
    {
        hit = Run(text, new HitSink(stopsAtOnce: true)).First;
        if (hit.Length > 0 && Patterns.Length > 1)
        {
            // The hit met first may lie inside a longer one that started before it.
            hit = Run(text[..(hit.Index + Math.Min(_longest, text.Length - hit.Index))], default).First;
        }

        return hit.Length > 0;
    }

    /// <summary>Finds every occurrence of every pattern, ordered by start, length and pattern.</summary>
    public Hit[] FindAll(ReadOnlySpan<T> text) => FindAll(text, default(NoObserver));

    internal Hit[] FindAll<TObserver>(ReadOnlySpan<T> text, TObserver observer)
        where TObserver : ISearchObserver
    {
        List<Hit> hits = [];
        var sink = new HitSink(hits);
        Search(text, ref sink, observer);
        if (Patterns.Length > 1)
        {
            hits.Sort(HitSink.Compare);
        }

        return [.. hits];
    }

    private protected abstract void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
        where TObserver : ISearchObserver;

    private HitSink Run(ReadOnlySpan<T> text, HitSink hits)
    {
        Search(text, ref hits, default(NoObserver));
        return hits;
    }
}
