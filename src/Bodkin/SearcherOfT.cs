using Bodkin.Engines;
using Bodkin.Engines.Selection;
using Bodkin.Streaming;
using Bodkin.Text;

namespace Bodkin;

/// <summary>
/// Finds a fixed set of patterns in any number of texts. Create one with <see cref="Searcher"/>. It is immutable, can be shared
/// between threads, and searches without allocating.
/// </summary>
/// <typeparam name="T">The text's unit: <see cref="char"/> or <see cref="byte"/>.</typeparam>
public sealed class Searcher<T>
    where T : unmanaged
{
    /// <summary>How many units on either side of a hit its edges can depend on.</summary>
    internal const int EdgeContext = 4;

    private const int FirstStretch = 256;

    private readonly Plan<T> _plan;
    private readonly HitSelector<T> _selector;
    private readonly Pick _pick;

    private readonly FirstFinder<T> _inShortTexts;

    // Whether the first candidate is always the first hit.
    private readonly bool _candidatesAreHits;

    internal Searcher(PatternList<T> patterns, SearchOptions options, EdgeRule edges, EngineKind engine, int vectorBits)
    {
        Options = options;
        PatternCount = patterns.Count;
        Keys = new PatternSet<T>(patterns, options, edges);
        _plan = Planner.Plan(Keys, edges.Unicode, engine, vectorBits);
        _selector = new HitSelector<T>(Keys, edges);
        _pick = options.Kind == MatchKind.Overlapping ? Pick.Everything : Pick.Leftmost;
        _inShortTexts = _plan.Engine.ForShortTexts;
        _candidatesAreHits = edges.IsNone && !Keys.HasSharedStarts;
    }

    /// <summary>The rules that this searcher follows.</summary>
    public SearchOptions Options { get; }

    /// <summary>How many patterns it was created from, duplicates included.</summary>
    public int PatternCount { get; }

    /// <summary>The engine chosen and why, in one line for people to read. The wording can change in any release.</summary>
    public string Plan => _plan.Description;

    internal PatternSet<T> Keys { get; }

    /// <summary>Made when a stream first needs it. Threads that race make equal ones.</summary>
    internal KeyOutline<T> Outline => field ??= new(Keys);

    internal EdgeRule Edges => _selector.Edges;

    internal bool FoldsUnicode => _plan.FoldsUnicode;

    /// <summary>No hit is longer, in units of the text.</summary>
    internal int MaxHitLength => _plan.MaxHitLength;

    /// <summary>Whether the text holds any hit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMatch(ReadOnlySpan<T> text)
    {
        FirstKey first = FirstCandidate(text);
        return !first.IsNone && ((first.IsFound && _candidatesAreHits) || FirstInBlocks(text).Length > 0);
    }

    /// <summary>Finds the first hit that <see cref="EnumerateHits(ReadOnlySpan{T})"/> would give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind(ReadOnlySpan<T> text, out Hit hit)
    {
        FirstKey first = FirstCandidate(text);
        if (first.IsFound && _candidatesAreHits)
        {
            hit = new Hit(Keys.OnlyPatternOf(first.Key), first.Start, first.Length);
            return true;
        }

        hit = first.IsNone ? default : FirstInBlocks(text);
        return hit.Length > 0;
    }

    /// <summary>
    /// Finds the occurrence that starts furthest right, even if it overlaps an earlier one: for <c>aa</c> in
    /// <c>aaa</c>, at 1. Among several there, a leftmost kind takes its usual winner, and
    /// <see cref="MatchKind.Overlapping"/> the last in its order.
    /// </summary>
    public bool TryFindLast(ReadOnlySpan<T> text, out Hit hit)
    {
        hit = default;
        SearchRun<T> run = SearchRun<T>.Rent(_plan, _selector, Pick.EveryStart, 0, 0);
        for (int to = text.Length, from; to > 0 && hit.Length == 0; to = from)
        {
            // Each stretch is as long as all before it, so the work is in proportion to the hit's distance from the end.
            from = Math.Max(0, to - Math.Max(Math.Max(FirstStretch, MaxHitLength), Math.Min(text.Length - to, 1 << 20)));
            run.MoveTo(from, to);
            for (ReadOnlySpan<Hit> keys; !(keys = run.Next(text, named: false)).IsEmpty;)
            {
                hit = keys[^1] with { Pattern = Keys.PatternsOf(keys[^1].Pattern)[^1] };
            }
        }

        run.Return();
        return hit.Length > 0;
    }

    /// <summary>Counts the hits.</summary>
    public long Count(ReadOnlySpan<T> text)
    {
        long count = 0;
        int from = 0;
        for (FirstKey first; !(first = FirstCandidate(text[from..])).IsNone; count++)
        {
            if (!first.IsFound || !_candidatesAreHits)
            {
                return count + Count(text, from, text.Length);
            }

            from += first.Start + (_pick == Pick.Leftmost ? first.Length : 1);
        }

        return count;
    }

    /// <summary>Collects all hits, in order.</summary>
    public Hit[] FindAll(ReadOnlySpan<T> text)
    {
        if (FirstCandidate(text).IsNone)
        {
            return [];
        }

        var all = new List<Hit>();
        SearchRun<T> run = SearchRun<T>.Rent(_plan, _selector, _pick, 0, text.Length);
        for (ReadOnlySpan<Hit> hits; !(hits = run.Next(text)).IsEmpty;)
        {
            all.AddRange(hits);
        }

        run.Return();
        return [.. all];
    }

    /// <summary>Gives the hits in order, finding them as they are asked for.</summary>
    public HitEnumerator<T> EnumerateHits(ReadOnlySpan<T> text) =>
        FirstCandidate(text).IsNone ? default : EnumerateHits(text, 0, text.Length);

    /// <summary>
    /// The hits that start in [from, to). The rest of the text is context: hits may end in it, and edges look at it.
    /// </summary>
    internal HitEnumerator<T> EnumerateHits(ReadOnlySpan<T> text, int from, int to, ScanState<T>? carried = null) =>
        new(text, Start(text, from, to, _pick, carried));

    /// <summary>The best occurrence at every start in [from, to), whether or not they overlap.</summary>
    internal HitEnumerator<T> EnumerateCover(ReadOnlySpan<T> text, int from, int to, ScanState<T>? carried = null) =>
        new(text, Start(text, from, to, Pick.EveryStart, carried));

    /// <summary>Counts the hits that start in [from, to).</summary>
    internal long Count(ReadOnlySpan<T> text, int from, int to)
    {
        long count = 0;
        SearchRun<T> run = Start(text, from, to, _pick);
        for (ReadOnlySpan<Hit> hits; !(hits = run.Next(text, named: false)).IsEmpty;)
        {
            count += hits.Length;
        }

        run.Return();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe FirstKey FirstCandidate(ReadOnlySpan<T> text)
    {
        if (text.Length > FirstFinder<T>.LongestText)
        {
            return FirstKey.Unknown;
        }

        fixed (T* units = &MemoryMarshal.GetReference(text))
        {
            return _inShortTexts.FindFirst(units, text.Length);
        }
    }

    private SearchRun<T> Start(ReadOnlySpan<T> text, int from, int to, Pick pick, ScanState<T>? carried = null)
    {
        // The kernels trust these bounds.
        _ = text[from..to];
        SearchRun<T> run = SearchRun<T>.Rent(_plan, _selector, pick, from, to);
        if (carried is not null)
        {
            run.Carry(carried);
        }

        return run;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Hit FirstInBlocks(ReadOnlySpan<T> text)
    {
        SearchRun<T> run = SearchRun<T>.Rent(_plan, _selector, _pick, 0, text.Length);
        ReadOnlySpan<Hit> hits = run.Next(text);
        Hit hit = hits.IsEmpty ? default : hits[0];
        run.Return();
        return hit;
    }
}
