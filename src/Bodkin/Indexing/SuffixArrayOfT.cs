using Bodkin.Indexing.Queries;
using Bodkin.Indexing.Sorting;

namespace Bodkin.Indexing;

/// <summary>
/// The sorted suffixes of one text, and the questions they answer. Immutable and safe to share between threads.
/// Units are compared by value, and occurrences may overlap.
/// </summary>
/// <typeparam name="T"><see cref="byte"/> or <see cref="char"/>.</typeparam>
public sealed unsafe class SuffixArray<T>
    where T : unmanaged
{
    private readonly int[] suffixes;
    private readonly byte[] samples;
    private int[]? lcp;
    private object? lcpLock;

    internal SuffixArray(ReadOnlyMemory<T> text, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        Text = text;
        suffixes = GC.AllocateUninitializedArray<int>(text.Length);
        SuffixSorter.Sort(text.Span, suffixes, Alphabet(text.Span), threads);
        samples = new byte[SuffixSamples.CountFor(text.Length) * SuffixSamples.KeyBytes];
        SuffixSamples.Write(text.Span, suffixes, samples);
    }

    /// <summary>The text that was sorted.</summary>
    public ReadOnlyMemory<T> Text { get; }

    /// <summary>The start of every suffix, in ascending order of the suffixes.</summary>
    public ReadOnlySpan<int> Suffixes => suffixes;

    /// <summary>
    /// How many units each of <see cref="Suffixes"/> shares with the one before; 0 for the first. Built on first use.
    /// </summary>
    public ReadOnlySpan<int> Lcp => LcpArray;

    // A Lazy would keep a failure for want of memory for good.
    private int[] LcpArray => Volatile.Read(ref lcp) ?? LazyInitializer.EnsureInitialized(
        ref lcp, ref lcpLock, () => LcpBuilder.InSuffixOrder(LcpBuilder.InTextOrder(Text.Span, suffixes), suffixes));

    /// <summary>How often a pattern occurs.</summary>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public long Count(ReadOnlySpan<T> pattern) => Find(PatternChecks.NotEmpty(pattern)).Count;

    /// <summary>How often each pattern occurs. Several times faster than asking one by one.</summary>
    /// <exception cref="ArgumentException">A pattern is empty.</exception>
    public long[] CountEach(IEnumerable<ReadOnlyMemory<T>> patterns)
    {
        ReadOnlyMemory<T>[] all = PatternChecks.NoneEmpty(patterns);
        var ranges = new SuffixRange[all.Length];
        fixed (T* text = Text.Span)
        fixed (int* sorted = suffixes)
        fixed (byte* keys = samples)
        {
            new SuffixSearch<T>(text, suffixes.Length, sorted, keys).Find(new PatternArray<T>(all), ranges);
        }

        return Array.ConvertAll(ranges, range => (long)range.Count);
    }

    /// <summary>Where a pattern occurs, ascending.</summary>
    /// <exception cref="ArgumentException">The pattern is empty.</exception>
    public int[] Locate(ReadOnlySpan<T> pattern) =>
        new Repeat(suffixes, new(pattern.Length, Find(PatternChecks.NotEmpty(pattern)))).Locate();

    /// <summary>The longest prefix of a query that occurs, and one place where it does; (0, 0) if none.</summary>
    public (int Index, int Length) FindLongestPrefix(ReadOnlySpan<T> query)
    {
        // It is a prefix of one of the two suffixes between which the query sorts.
        int place = Find(query).Start;
        (int Index, int Length) best = default;
        for (int rank = Math.Max(place - 1, 0); rank <= place && rank < suffixes.Length; rank++)
        {
            int length = Text.Span[suffixes[rank]..].CommonPrefixLength(query);
            best = length > best.Length ? (suffixes[rank], length) : best;
        }

        return best;
    }

    /// <summary>
    /// The longest string that occurs twice; of several, the one that sorts first. Its length is 0 if there is none.
    /// </summary>
    public Repeat FindLongestRepeat()
    {
        int longest = 0;
        foreach (int shared in Lcp)
        {
            longest = Math.Max(longest, shared);
        }

        return longest == 0 ? default : FindRepeatedKmers(longest).First();
    }

    /// <summary>
    /// The maximal repeats of at least <paramref name="minLength"/> units, longest first: the strings that occur more than once,
    /// and would lose an occurrence by growing on either side.
    /// </summary>
    public Repeat[] FindRepeats(int minLength)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minLength, 1);
        return [.. LcpIntervals.Find(Lcp, minLength, DiffersBefore).Select(interval => new Repeat(suffixes, interval))];

        bool DiffersBefore(int rank) => suffixes[rank] == 0 || suffixes[rank - 1] == 0
            || !EqualityComparer<T>.Default.Equals(Text.Span[suffixes[rank] - 1], Text.Span[suffixes[rank - 1] - 1]);
    }

    /// <summary>Every string of exactly <paramref name="k"/> units that occurs more than once, in sorted order.</summary>
    public IEnumerable<Repeat> FindRepeatedKmers(int k)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(k, 1);
        return Walk(LcpArray);

        IEnumerable<Repeat> Walk(int[] shared)
        {
            for (int start = 0, rank = 1; rank <= shared.Length; rank++)
            {
                if (rank == shared.Length || shared[rank] < k)
                {
                    if (rank - start > 1)
                    {
                        yield return new(suffixes, new(k, new(start, rank)));
                    }

                    start = rank;
                }
            }
        }
    }

    /// <summary>
    /// The greedy LZ77 factorisation: from left to right, the longest phrase that also starts earlier, or one new unit.
    /// </summary>
    public Lz77Factor[] FactorizeLz77() => Lz77Parser.Parse(Text.Span, suffixes);

    // A short text should not pay for 65,536 buckets.
    private static int Alphabet(ReadOnlySpan<T> text) =>
        sizeof(T) == 2 && MemoryMarshal.Cast<T, char>(text).ContainsAnyExceptInRange('\0', '\xFF') ? 1 << 16 : 1 << 8;

    private SuffixRange Find(ReadOnlySpan<T> pattern)
    {
        fixed (T* text = Text.Span)
        fixed (int* sorted = suffixes)
        fixed (byte* keys = samples)
        {
            return new SuffixSearch<T>(text, suffixes.Length, sorted, keys).Find(pattern);
        }
    }
}
