using Bodkin.Approximate.Filters;
using Bodkin.Approximate.Signatures;

namespace Bodkin.Approximate;

/// <summary>
/// Finds byte signatures that are written in hex, where <c>?</c> stands for any digit: <c>4D 5A ?? ?0</c>. It is immutable, can
/// be shared between threads, and searches without allocating.
/// </summary>
/// <remarks>
/// The match rules are those of raw bytes. <see cref="SearchOptions.IgnoreCase"/> applies to bytes that are given in full. At
/// worst, where a part of every signature fits at every position, a search costs text length × the length of all signatures.
/// </remarks>
public sealed class SignatureSearcher
{
    private readonly SignatureList _signatures;
    private readonly SignaturePlan _plan;
    private readonly BlockLimits _limits;

    /// <summary>The optional arguments are for tests: they force a filter, a vector width and the size of blocks.</summary>
    internal SignatureSearcher(
        SignatureList signatures,
        SearchOptions options,
        FilterKind filter = FilterKind.Planned,
        int? vectorBits = null,
        BlockLimits? limits = null)
    {
        if (options.Kind is < MatchKind.LeftmostLongest or > MatchKind.Overlapping)
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.Kind, "There is no such match kind.");
        }

        Options = options;
        _signatures = options.IgnoreCase ? signatures.IgnoringCase() : signatures;
        _plan = new SignaturePlan(_signatures, filter, vectorBits ?? Searcher.VectorBits);
        _limits = limits ?? BlockLimits.Around(signatures.MaxLength);
    }

    /// <summary>The rules that this searcher follows.</summary>
    public SearchOptions Options { get; }

    /// <summary>How many signatures it was created from, duplicates included.</summary>
    public int PatternCount => _signatures.Count;

    /// <summary>The filters chosen, in one line for people to read. The wording can change in any release.</summary>
    public string Plan => _plan.Description;

    internal int MaxHitLength => _signatures.MaxLength;

    /// <summary>Creates a searcher for one signature: two digits a byte, with any white space between bytes.</summary>
    /// <exception cref="ArgumentException">The signature is null, empty, malformed or too long.</exception>
    public static SignatureSearcher Create(string signature, SearchOptions? options = null) =>
        Create([signature], options, nameof(signature));

    /// <summary>Creates a searcher for any number of signatures, within the limits of <see cref="Searcher"/>.</summary>
    /// <exception cref="ArgumentException">
    /// One is null, empty, malformed or past a limit. The message names its index.
    /// </exception>
    public static SignatureSearcher Create(IEnumerable<string> signatures, SearchOptions? options = null) =>
        Create(signatures, options, nameof(signatures));

    private static SignatureSearcher Create(IEnumerable<string> signatures, SearchOptions? options, string parameter)
    {
        ArgumentNullException.ThrowIfNull(signatures);
        var list = new SignatureList(parameter);
        foreach (string signature in signatures)
        {
            if (list.TryAdd(signature.AsSpan()) is { } fault)
            {
                throw new ArgumentException($"Pattern {list.Count} {fault}.", parameter);
            }
        }

        return new SignatureSearcher(list, options ?? SearchOptions.Default);
    }

    /// <summary>Whether the bytes hold any hit.</summary>
    public bool IsMatch(ReadOnlySpan<byte> text) => TryFind(text, out _);

    /// <summary>Finds the first hit that <see cref="EnumerateHits(ReadOnlySpan{byte})"/> would give.</summary>
    public bool TryFind(ReadOnlySpan<byte> text, out Hit hit) => Start(0, text.Length).TryFind(text, out hit);

    /// <summary>Counts the hits.</summary>
    public long Count(ReadOnlySpan<byte> text) => Start(0, text.Length).Count(text);

    /// <summary>Collects all hits, in order.</summary>
    public Hit[] FindAll(ReadOnlySpan<byte> text) => Start(0, text.Length).FindAll(text);

    /// <summary>Gives the hits in order, finding them as they are asked for.</summary>
    public HitEnumerator<byte, Hit> EnumerateHits(ReadOnlySpan<byte> text) => EnumerateHits(text, 0, text.Length);

    /// <summary>The hits that start in [from, to). The rest of the text is context.</summary>
    internal HitEnumerator<byte, Hit> EnumerateHits(ReadOnlySpan<byte> text, int from, int to)
    {
        // The kernels trust these bounds.
        _ = text[from..to];
        return new(text, Start(from, to));
    }

    private SignatureRun Start(int from, int to) => SignatureRun.Rent(_signatures, _plan, Options, _limits, from, to);
}
