namespace Bodkin.Classic;

/// <summary>
/// A suffix array for any ordered type: it prepares the text instead of the pattern. The suffixes that start with a pattern sort
/// next to each other, so two binary searches find them, in at most 2m(⌊log₂ n⌋ + 1) comparisons. Sorting, by prefix doubling,
/// takes O(n log n) time and O(n) space. It copies the text, is immutable, and can be shared between threads if its comparer can.
/// </summary>
public static class SortedSuffixes
{
    /// <summary>Sorts the suffixes of a text.</summary>
    /// <typeparam name="T">Any type of element that can be ordered.</typeparam>
    /// <param name="text">The text.</param>
    /// <param name="comparer">Orders the elements. By default, their own order; for strings, the ordinal one.</param>
    public static SortedSuffixes<T> Create<T>(ReadOnlySpan<T> text, IComparer<T>? comparer = null) =>
        new(text, comparer);
}

/// <summary>Finds any number of patterns in one text. Create one with <see cref="SortedSuffixes"/>.</summary>
/// <typeparam name="T">Any type of element that can be ordered.</typeparam>
public sealed class SortedSuffixes<T>
{
    private readonly T[] _text;
    private readonly IComparer<T> _comparer;
    private readonly int[] _starts;

    internal SortedSuffixes(ReadOnlySpan<T> text, IComparer<T>? comparer = null)
    {
        _text = text.ToArray();
        _comparer = comparer ?? (typeof(T) == typeof(string) ? (IComparer<T>)StringComparer.Ordinal : Comparer<T>.Default);
        _starts = PrefixDoubling.SortSuffixes(_text, _comparer);
    }

    /// <summary>Where each suffix starts, in sorted order. A suffix sorts before any longer one that begins with it.</summary>
    public ReadOnlySpan<int> Suffixes => _starts;

    /// <summary>Counts the occurrences of a pattern, overlapping ones included, without visiting them.</summary>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public long Count(ReadOnlySpan<T> pattern) => Locate(pattern, default(NoObserver)).Length;

    /// <summary>Finds every occurrence of a pattern, ordered by start.</summary>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public Hit[] FindAll(ReadOnlySpan<T> pattern) => FindAll(pattern, default(NoObserver));

    internal Hit[] FindAll<TObserver>(ReadOnlySpan<T> pattern, TObserver observer)
        where TObserver : ISearchObserver
    {
        ReadOnlySpan<int> starts = Locate(pattern, observer);
        var hits = new Hit[starts.Length];
        for (int i = 0; i < hits.Length; i++)
        {
            hits[i] = new Hit(0, starts[i], pattern.Length);
            observer.Found(hits[i]);
        }

        Array.Sort(hits, HitSink.Compare);
        return hits;
    }

    private ReadOnlySpan<int> Locate<TObserver>(ReadOnlySpan<T> pattern, TObserver observer)
        where TObserver : ISearchObserver
    {
        if (pattern.IsEmpty)
        {
            throw new ArgumentException("The pattern is empty.", nameof(pattern));
        }

        int first = Bisect(pattern, 0, seeksEnd: false, observer);
        return _starts.AsSpan(first..Bisect(pattern, first, seeksEnd: true, observer));
    }

    private int Bisect<TObserver>(ReadOnlySpan<T> pattern, int low, bool seeksEnd, TObserver observer)
        where TObserver : ISearchObserver
    {
        for (int high = _starts.Length; low < high;)
        {
            int middle = low + ((high - low) / 2);
            observer.Probed(low, middle, high, seeksEnd);
            int order = Compare(_starts[middle], pattern, observer);
            (low, high) = order < 0 || (order == 0 && seeksEnd) ? (middle + 1, high) : (low, middle);
            observer.Narrowed(order, low, high);
        }

        return low;
    }

    /// <summary>Orders a suffix against a pattern: 0 if it starts with the pattern.</summary>
    private int Compare<TObserver>(int start, ReadOnlySpan<T> pattern, TObserver observer)
        where TObserver : ISearchObserver
    {
        int shared = Math.Min(pattern.Length, _text.Length - start);
        for (int i = 0; i < shared; i++)
        {
            int order = _comparer.Compare(_text[start + i], pattern[i]);
            observer.Compared(start + i, i, order == 0);
            if (order != 0)
            {
                return order;
            }
        }

        return shared - pattern.Length;
    }
}
