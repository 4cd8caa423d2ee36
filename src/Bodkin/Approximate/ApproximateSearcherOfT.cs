using Bodkin.Approximate.Alignment;
using Bodkin.Approximate.Filters;

namespace Bodkin.Approximate;

/// <summary>
/// Finds the spans of a text that are within a few edits or mismatches of its patterns. Create one with
/// <see cref="ApproximateSearcher"/>. It is immutable, can be shared between threads, and searches without allocating.
/// </summary>
/// <typeparam name="T">The text's unit: <see cref="char"/> or <see cref="byte"/>.</typeparam>
public sealed class ApproximateSearcher<T>
    where T : unmanaged
{
    private readonly Query _query;
    private readonly FilterPlan<T> _plan;
    private readonly BlockLimits _limits;

    /// <summary>The optional arguments are for tests: they force a filter, a vector width and the size of blocks.</summary>
    internal ApproximateSearcher(
        Query query, FilterKind filter = FilterKind.Planned, int? vectorBits = null, BlockLimits? limits = null)
    {
        _query = query;
        _plan = new FilterPlan<T>(query, filter, vectorBits ?? Searcher.VectorBits);
        _limits = limits ?? _plan.Limits;
    }

    /// <summary>The rules that this searcher follows.</summary>
    public ApproximateOptions Options => _query.Options;

    /// <summary>How many patterns it was created from, duplicates included.</summary>
    public int PatternCount => _query.Patterns.Count;

    /// <summary>The filters chosen and why, in one line for people to read. The wording can change in any release.</summary>
    public string Plan => _plan.Description;

    /// <summary>No hit is longer, in units of the text.</summary>
    internal int MaxHitLength => _query.Reach;

    /// <inheritdoc cref="Query.ChainReach"/>
    internal int ChainReach => _query.ChainReach;

    /// <summary>Whether the text holds any hit.</summary>
    public bool IsMatch(ReadOnlySpan<T> text) => TryFind(text, out _);

    /// <summary>Finds the first hit that <see cref="EnumerateHits(ReadOnlySpan{T})"/> would give, best or not.</summary>
    public bool TryFind(ReadOnlySpan<T> text, out ApproximateHit hit) => Start(text).TryFind(text, out hit);

    /// <summary>Counts the hits.</summary>
    public long Count(ReadOnlySpan<T> text) => Start(text).Count(text);

    /// <summary>Collects all hits, ordered by start, length and pattern index.</summary>
    public ApproximateHit[] FindAll(ReadOnlySpan<T> text) => Start(text).FindAll(text);

    /// <summary>Gives the hits in order, finding them as they are asked for.</summary>
    public HitEnumerator<T, ApproximateHit> EnumerateHits(ReadOnlySpan<T> text) => new(text, Start(text));

    /// <summary>
    /// The hits from a boundary on, given that no earlier hit reaches past it. The text before it still decides edges.
    /// </summary>
    internal HitEnumerator<T, ApproximateHit> EnumerateHits(ReadOnlySpan<T> text, int from) => new(text, Start(text, from));

    /// <summary>
    /// Tells which lines have a span that ends in (from, to], both boundaries, far quicker than by ranking all spans. For each
    /// such line it gives, in order, the last unit of one span or of several. Distances are not measured.
    /// </summary>
    internal HitEnumerator<T, ApproximateHit> EnumerateLines(ReadOnlySpan<T> text, int from, int to) =>
        new(text, ApproximateRun<T>.Rent(_query, _plan, _limits, from, to, wantsLines: true));

    private ApproximateRun<T> Start(ReadOnlySpan<T> text, int from = 0) =>
        ApproximateRun<T>.Rent(_query, _plan, _limits, from, text.Length, wantsLines: false);
}
