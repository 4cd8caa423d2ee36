namespace Bodkin.Classic;

/// <summary>
/// Keeps a bit for each prefix of the pattern, 0 while that prefix ends at the element just read. A shift extends them all at
/// once, and an OR with the element's mask strikes out those that it does not fit. With w = ⌈m/64⌉ words and σ distinct elements
/// in the pattern, a search takes O(nw) time whatever the text, and the masks take O(σw) time and space.
/// </summary>
public static class ShiftOr
{
    /// <summary>Prepares a search for one pattern.</summary>
    /// <typeparam name="T">Any type of element. Equal elements must have equal hash codes.</typeparam>
    /// <param name="pattern">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <exception cref="ArgumentException">The pattern is empty, or its masks would take more than 256 MiB.</exception>
    public static ClassicSearcher<T> Create<T>(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null) =>
        new ShiftOr<T>(pattern, comparer);
}

internal sealed class ShiftOr<T> : ClassicSearcher<T>
{
    private const int WordBits = 64;
    private const int MostMaskWords = 1 << 25;
    private const int MostWordsOnStack = 64;

    private readonly Symbols<T> _symbols;
    private readonly ulong[] _masks;
    private readonly int _words;

    public ShiftOr(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null)
        : base(pattern)
    {
        _symbols = new(comparer);
        int[] symbols = _symbols.Add(pattern);
        _words = ((pattern.Length - 1) / WordBits) + 1;
        if ((long)_symbols.Count * _words > MostMaskWords)
        {
            throw new ArgumentException("The pattern's masks would take more than 256 MiB.", nameof(pattern));
        }

        _masks = new ulong[_symbols.Count * _words];
        Array.Fill(_masks, ulong.MaxValue);
        for (int i = 0; i < symbols.Length; i++)
        {
            _masks[(symbols[i] * _words) + (i / WordBits)] &= ~(1ul << (i % WordBits));
        }
    }

    /// <summary>The first word of an element's mask: 0 where the pattern has that element.</summary>
    public ulong MaskOf(T element) => _masks[_symbols[element] * _words];

    private protected override void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
    {
        int length = Patterns[0].Length;
        ulong wholePattern = 1ul << ((length - 1) % WordBits);

        // The first word stays in a register, and most patterns have no other.
        ulong first = ulong.MaxValue;
        Span<ulong> others = _words <= MostWordsOnStack ? stackalloc ulong[_words - 1] : new ulong[_words - 1];
        others.Fill(ulong.MaxValue);
        for (int index = 0; index < text.Length; index++)
        {
            int mask = _symbols[text[index]] * _words;
            ulong carry = first >> (WordBits - 1);
            ulong last = first = (first << 1) | _masks[mask];
            foreach (ref ulong word in others)
            {
                last = (word << 1) | carry | _masks[++mask];
                carry = word >> (WordBits - 1);
                word = last;
            }

            observer.LookedUp();
            observer.Masked(index, first);
            if ((last & wholePattern) == 0 && hits.Add(new Hit(0, index + 1 - length, length), observer))
            {
                return;
            }
        }
    }
}
