namespace Bodkin.Classic;

/// <summary>
/// The step of Knuth-Morris-Pratt, which both searches a text and, run over the pattern itself, fills the table.
/// </summary>
internal readonly struct BorderWalk<T>(Equality<T> equality)
{
    /// <summary>
    /// Given that a proper prefix of <paramref name="matched"/> elements ends just before <paramref name="element"/>, gives the
    /// length of the longest prefix that ends with it. Only the borders below <paramref name="matched"/> are read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Advance<TObserver>(ReadOnlySpan<T> pattern, int[] borders, int matched, T element, int index, TObserver observer)
        where TObserver : ISearchObserver
    {
        while (true)
        {
            bool equal = equality.Holds(element, pattern[matched]);
            observer.Compared(index, matched, equal);
            if (equal)
            {
                return matched + 1;
            }

            if (matched == 0)
            {
                observer.Slid();
                return 0;
            }

            observer.FellBack(matched, borders[matched - 1]);
            matched = borders[matched - 1];
        }
    }
}
