using Bodkin.Text;

namespace Bodkin.Engines;

/// <summary>
/// The keys that engines search for: the distinct patterns, folded if case is ignored, and sorted by their raw bytes.
/// </summary>
/// <remarks>
/// All keys that occur at one start are prefixes of the longest, so an engine reports only that one, and <see cref="Shorter"/>
/// leads to the rest. Under leftmost-first, a key with a prefix that was given earlier can never win and is left out. Among
/// those that remain, longer means earlier, so both leftmost rules take the longest.
/// </remarks>
internal sealed class PatternSet<T>
    where T : unmanaged
{
    public const int None = -1;

    private readonly int[] _patterns;
    private readonly int[]? _duplicatesFrom;
    private readonly int[]? _shorter;
    private readonly int[]? _rivals;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PatternSet(PatternList<T> given, SearchOptions options, EdgeRule edges)
    {
        PatternList<T> folded = options.IgnoreCase ? Fold(given, edges.Unicode) : given;
        int[] order = PatternSorter.Sort(folded);
        bool keepDuplicates = options.Kind == MatchKind.Overlapping;
        bool firstWins = options.Kind == MatchKind.LeftmostFirst;
        bool needsLinks = keepDuplicates || !edges.IsNone;
        PrefixChains<T>? chains = needsLinks || firstWins ? new(order.Length, edges, options.IgnoreCase) : null;
        int[]? duplicatesFrom = keepDuplicates ? new int[order.Length + 1] : null;
        List = new PatternList<T>(order.Length, folded.TotalLength);

        int kept = 0;
        ReadOnlySpan<T> previous = [];
        for (int place = 0; place < order.Length; place++)
        {
            int pattern = order[place];
            folded.Prefetch(order, place);
            ReadOnlySpan<T> key = folded[pattern];
            bool isDuplicate = MemoryMarshal.AsBytes(key).SequenceEqual(MemoryMarshal.AsBytes(previous));
            previous = key;
            if (isDuplicate ? !keepDuplicates : chains?.TryAdd(List, key, pattern, firstWins) == false)
            {
                continue;
            }

            if (!isDuplicate)
            {
                key.CopyTo(List.Append(key.Length));
                MaxLength = Math.Max(MaxLength, key.Length);
            }

            order[kept++] = pattern;
            duplicatesFrom?[Count] = kept;
        }

        _patterns = order;
        _duplicatesFrom = kept > Count ? duplicatesFrom : null;
        _shorter = needsLinks && chains?.LongestChain > 1 ? chains.Shorter : null;
        LongestChain = _shorter is null ? 1 : chains!.LongestChain;
        _rivals = firstWins ? chains!.Unsettled : null;
        IgnoreCase = options.IgnoreCase;
    }

    public PatternList<T> List { get; }

    public int Count => List.Count;

    public int MaxLength { get; }

    public bool IgnoreCase { get; }

    /// <summary>The most keys that <see cref="Shorter"/> links together.</summary>
    public int LongestChain { get; }

    /// <summary>Whether several patterns can occur at one start.</summary>
    public bool HasSharedStarts => _shorter is not null || _duplicatesFrom is not null;

    /// <summary>
    /// Under leftmost-first: whether a shorter key may still beat a longer one, because only the text can settle its edge.
    /// </summary>
    public bool NeedsRanking => _rivals is not null;

    public ReadOnlySpan<T> this[int key] => List[key];

    /// <summary>The patterns that a key stands for, ascending. Only the overlapping rule keeps more than one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PatternsOf(int key) =>
        _duplicatesFrom is null ? _patterns.AsSpan(key, 1) : _patterns.AsSpan(_duplicatesFrom[key].._duplicatesFrom[key + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstPatternOf(int key) => _patterns[_duplicatesFrom is null ? key : _duplicatesFrom[key]];

    /// <summary>The same for a set without <see cref="HasSharedStarts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OnlyPatternOf(int key) => _patterns[key];

    /// <summary>
    /// The longest key that is a proper prefix of this one and whose end can pass the edge rule, or <see cref="None"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Shorter(int key) => _shorter is null ? None : _shorter[key];

    /// <summary>If the set <see cref="NeedsRanking"/>: the longest prefix that may beat a key, or None.</summary>
    public int Rival(int key) => _rivals![key];

    private static PatternList<T> Fold(PatternList<T> given, bool unicode)
    {
        var folded = new PatternList<T>(given.Count, given.TotalLength);
        T[] buffer = [];
        for (int i = 0; i < given.Count; i++)
        {
            if (buffer.Length < 2 * given.LengthOf(i))
            {
                buffer = new T[4 * given.LengthOf(i)];
            }

            int length = CaseFolding.Fold(given[i], buffer, unicode);
            buffer.AsSpan(0, length).CopyTo(folded.Append(length));
        }

        return folded;
    }
}
