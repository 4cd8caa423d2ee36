namespace Bodkin.Classic;

/// <summary>
/// Compares from the pattern's right end, and shifts by the larger of two rules: bring the last copy of the bad character under
/// it, or bring another copy of the good suffix under what matched. After a hit, Galil's rule skips the part that is known to
/// match again. O(m) time and space to prepare; a search makes about n/m comparisons at best and O(n) at worst.
/// </summary>
public static class BoyerMoore
{
    /// <summary>Prepares a search for one pattern.</summary>
    /// <typeparam name="T">Any type of element. Equal elements must have equal hash codes.</typeparam>
    /// <param name="pattern">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public static ClassicSearcher<T> Create<T>(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null) =>
        new BoyerMoore<T>(pattern, comparer);
}

internal sealed class BoyerMoore<T> : ClassicSearcher<T>
{
    private readonly Equality<T> _equality;
    private readonly Symbols<T> _symbols;
    private readonly int[] _last;

    public BoyerMoore(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null)
        : base(pattern)
    {
        _equality = new(comparer);
        _symbols = new(comparer);
        int[] symbols = _symbols.Add(pattern);
        _last = new int[_symbols.Count];
        _last[0] = -1;
        for (int i = 0; i < symbols.Length; i++)
        {
            _last[symbols[i]] = i;
        }

        Array.Reverse(symbols);
        GoodSuffix = GoodSuffixShifts(Prefixes.ZArray<int>(symbols));
    }

    /// <summary>The shift for each number of elements matched. The last, for all of them, is the pattern's period.</summary>
    public int[] GoodSuffix { get; }

    /// <summary>Where an element last stands in the pattern, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastIndexOf(T element) => _last[_symbols[element]];

    private protected override void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
    {
        ReadOnlySpan<T> pattern = Patterns[0];
        for (int start = 0, known = 0; start <= text.Length - pattern.Length;)
        {
            int index = pattern.Length - 1;
            for (; index >= known; index--)
            {
                bool equal = _equality.Holds(text[start + index], pattern[index]);
                observer.Compared(start + index, index, equal);
                if (!equal)
                {
                    break;
                }
            }

            if (index >= known)
            {
                (int matched, int last) = (pattern.Length - 1 - index, LastIndexOf(text[start + index]));
                observer.LookedUp();
                observer.Skipped(matched, last, index - last, GoodSuffix[matched]);
                start += Math.Max(index - last, GoodSuffix[matched]);
                known = 0;
                continue;
            }

            if (hits.Add(new Hit(0, start, pattern.Length), observer))
            {
                return;
            }

            start += GoodSuffix[^1];
            known = pattern.Length - GoodSuffix[^1];
            observer.Repeated(GoodSuffix[^1], known);
        }
    }

    /// <param name="agreement">For each shift, how far from the right end the pattern agrees with its shifted self.</param>
    private static int[] GoodSuffixShifts(int[] agreement)
    {
        int length = agreement.Length;
        var shifts = new int[length + 1];

        // Failing anything better, a prefix is brought under the end of what matched.
        for (int matched = 0, shift = length; matched <= length; matched++)
        {
            bool isBorder = matched > 0 && matched < length && agreement[length - matched] == matched;
            shifts[matched] = shift = isBorder ? length - matched : shift;
        }

        // A copy that agrees for exactly the matched length has another element before it, so the same mismatch cannot recur.
        for (int shift = 1; shift < length; shift++)
        {
            shifts[agreement[shift]] = Math.Min(shifts[agreement[shift]], shift);
        }

        return shifts;
    }
}
