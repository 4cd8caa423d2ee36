using Bodkin.Approximate.Alignment;
using Bodkin.Engines;

namespace Bodkin.Approximate;

/// <summary>Creates searchers that allow errors. Build one once, and use it for every text.</summary>
/// <remarks>Patterns are copied, and have the limits of <see cref="Searcher"/>. With none, nothing is found.</remarks>
public static class ApproximateSearcher
{
    /// <summary>Creates a searcher for one pattern in UTF-16 text.</summary>
    /// <exception cref="ArgumentException">
    /// The pattern is null, too long, or no longer than the distance; or the options ask for
    /// <see cref="MatchKind.LeftmostFirst"/>.
    /// </exception>
    public static ApproximateSearcher<char> Create(string pattern, ApproximateOptions? options = null) =>
        new(Query.Of(PatternList.OfUtf16([pattern], nameof(pattern)), options, unicode: true));

    /// <summary>Creates a searcher for any number of patterns in UTF-16 text.</summary>
    /// <exception cref="ArgumentException">
    /// A pattern is null, past a limit, or no longer than the distance, and the message names its index; or the options ask for
    /// <see cref="MatchKind.LeftmostFirst"/>.
    /// </exception>
    [OverloadResolutionPriority(1)] // Settles `[]`, which fits every list.
    public static ApproximateSearcher<char> Create(IEnumerable<string> patterns, ApproximateOptions? options = null) =>
        new(Query.Of(PatternList.OfUtf16(patterns), options, unicode: true));

    /// <summary>Creates a searcher for one pattern in UTF-8 text. Hits are in bytes, and distances in code points.</summary>
    /// <exception cref="ArgumentException">
    /// As for <see cref="Create(string, ApproximateOptions?)"/>, or the pattern holds a lone surrogate.
    /// </exception>
    public static ApproximateSearcher<byte> CreateUtf8(string pattern, ApproximateOptions? options = null) =>
        new(Query.Of(PatternList.OfUtf8([pattern], nameof(pattern)), options, unicode: true));

    /// <summary>
    /// Creates a searcher for any number of patterns in UTF-8 text. Hits are in bytes, distances in code points.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// As for <see cref="Create(IEnumerable{string}, ApproximateOptions?)"/>, or a pattern holds a lone surrogate.
    /// </exception>
    public static ApproximateSearcher<byte> CreateUtf8(IEnumerable<string> patterns, ApproximateOptions? options = null) =>
        new(Query.Of(PatternList.OfUtf8(patterns), options, unicode: true));

    /// <summary>Creates a searcher for one pattern of raw bytes. Case and word edges are those of ASCII.</summary>
    /// <inheritdoc cref="Create(string, ApproximateOptions?)" path="/exception"/>
    public static ApproximateSearcher<byte> Create(ReadOnlySpan<byte> pattern, ApproximateOptions? options = null) =>
        new(Query.Of(PatternList.OfBytes(pattern), options, unicode: false));

    /// <summary>Creates a searcher for any number of patterns of raw bytes. Case and word edges are those of ASCII.</summary>
    /// <inheritdoc cref="Create(IEnumerable{string}, ApproximateOptions?)" path="/exception"/>
    public static ApproximateSearcher<byte> Create(IEnumerable<byte[]> patterns, ApproximateOptions? options = null) =>
        new(Query.Of(PatternList.OfBytes(patterns), options, unicode: false));

    /// <summary>
    /// For patterns whose bytes are codes for sets. Only codes that accept one byte can be part of exact pieces.
    /// </summary>
    internal static ApproximateSearcher<byte> Create(PatternList<byte> codes, ByteSets sets, ApproximateOptions options) =>
        new(Query.Of(codes, options, unicode: false, sets));
}
