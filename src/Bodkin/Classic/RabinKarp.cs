using System.Numerics;
using Bodkin.Hashing;

namespace Bodkin.Classic;

/// <summary>
/// Rolls a hash along the text, one window for each length of pattern, and compares elements only where it equals a pattern's
/// hash. That comparison is always made, so a collision costs time and never gives a false hit. Preparing takes time and space in
/// proportion to the patterns' total length. With d distinct lengths a search takes O(nd) expected time, plus m for each hit.
/// </summary>
public static class RabinKarp
{
    /// <summary>Prepares a search for one pattern.</summary>
    /// <typeparam name="T">Any type of element. Equal elements must have equal hash codes.</typeparam>
    /// <param name="pattern">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <param name="hash">The hash to roll over the elements' hash codes. By default, one with a random base.</param>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public static ClassicSearcher<T> Create<T>(
        ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null) =>
        new RabinKarp<T>(pattern, comparer, hash);

    /// <summary>Prepares a search for any number of patterns, of any lengths.</summary>
    /// <typeparam name="T">Any type of element. Equal elements must have equal hash codes.</typeparam>
    /// <param name="patterns">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <param name="hash">The hash to roll over the elements' hash codes. By default, one with a random base.</param>
    /// <exception cref="ArgumentException">A pattern is empty or null.</exception>
    public static ClassicSearcher<T> CreateForMany<T>(
        IEnumerable<IEnumerable<T>> patterns, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null) =>
        new RabinKarp<T>(patterns, comparer, hash);
}

internal sealed class RabinKarp<T> : ClassicSearcher<T>
{
    private const int MostHashesOnStack = 64;

    private readonly Equality<T> _equality;
    private readonly PolynomialHash _hash;
    private readonly LengthGroup[] _groups;

    public RabinKarp(ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null)
        : base(pattern)
    {
        (_equality, _hash) = (new(comparer), hash ?? new());
        _groups = GroupByLength();
    }

    public RabinKarp(IEnumerable<IEnumerable<T>> patterns, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null)
        : base(patterns)
    {
        (_equality, _hash) = (new(comparer), hash ?? new());
        _groups = GroupByLength();
    }

    public ulong HashOf(ReadOnlySpan<T> elements)
    {
        ulong hash = 0;
        foreach (T element in elements)
        {
            hash = _hash.Append(hash, _equality.HashOf(element));
        }

        return hash;
    }

    private protected override void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
    {
        LengthGroup[] groups = _groups;
        Span<ulong> hashes = groups.Length <= MostHashesOnStack ? stackalloc ulong[groups.Length] : new ulong[groups.Length];
        for (int start = 0; start < text.Length; start++)
        {
            for (int i = 0; i < groups.Length && groups[i].Window.Length <= text.Length - start; i++)
            {
                RollingWindow window = groups[i].Window;
                int last = start - 1 + window.Length;
                ulong hash = hashes[i] = start == 0
                    ? HashOf(text[..window.Length])
                    : window.Roll(hashes[i], _equality.HashOf(text[start - 1]), _equality.HashOf(text[last]));
                observer.LookedUp();
                observer.Hashed(start, window.Length, hash);
                if (groups[i].PatternsWith(hash) is { } suspects && Verify(suspects, text, start, ref hits, observer))
                {
                    return;
                }
            }
        }
    }

    /// <summary>Reports those of the patterns that do stand at a start, and says whether the search should end.</summary>
    private bool Verify<TObserver>(int[] suspects, ReadOnlySpan<T> text, int start, ref HitSink hits, TObserver observer)
        where TObserver : ISearchObserver
    {
        foreach (int suspect in suspects)
        {
            T[] pattern = Patterns[suspect];
            observer.Suspected(suspect);
            if (_equality.MatchLength(pattern, text, start, known: 0, observer) == pattern.Length
                && hits.Add(new Hit(suspect, start, pattern.Length), observer))
            {
                return true;
            }
        }

        return false;
    }

    private LengthGroup[] GroupByLength() =>
    [
        .. from index in Enumerable.Range(0, Patterns.Length)
           group index by Patterns[index].Length into alike
           orderby alike.Key
           select new LengthGroup(
               _hash.CreateWindow(alike.Key),
               alike.GroupBy(index => HashOf(Patterns[index])).ToDictionary(same => same.Key, same => same.ToArray())),
    ];

    private sealed class LengthGroup
    {
        private const uint FewestWords = 32;

        // One bit for each hash, in at least a word for each: nearly all windows are turned away before the dictionary is asked.
        private readonly ulong[] _filter;
        private readonly Dictionary<ulong, int[]> _byHash;

        public LengthGroup(RollingWindow window, Dictionary<ulong, int[]> byHash)
        {
            (Window, _byHash) = (window, byHash);
            _filter = new ulong[Math.Max(FewestWords, BitOperations.RoundUpToPowerOf2((uint)byHash.Count))];
            foreach (ulong hash in byHash.Keys)
            {
                WordFor(hash) |= 1ul << (int)hash;
            }
        }

        public RollingWindow Window { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int[]? PatternsWith(ulong hash) =>
            (WordFor(hash) & (1ul << (int)hash)) != 0 && _byHash.TryGetValue(hash, out int[]? found) ? found : null;

        private ref ulong WordFor(ulong hash) => ref _filter[(int)(hash / 64) & (_filter.Length - 1)];
    }
}
