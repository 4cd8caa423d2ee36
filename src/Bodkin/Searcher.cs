using Bodkin.Engines;
using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin;

/// <summary>Creates searchers. Build one once, and use it for every text.</summary>
/// <remarks>
/// Patterns are copied. There can be 2^26 of them, each of up to 2^24 units, and 2^30 units in all. With none, nothing is found.
/// </remarks>
public static class Searcher
{
    /// <summary>The vector width that searchers use here: 512, 256, 128, or 0 for the scalar path.</summary>
    internal static int VectorBits => VectorWidth.Widest;

    /// <summary>Creates a searcher for one pattern in UTF-16 text.</summary>
    /// <exception cref="ArgumentException">The pattern is null, empty or too long.</exception>
    public static Searcher<char> Create(string pattern, SearchOptions? options = null) =>
        Create(PatternList.OfUtf16([pattern], nameof(pattern)), options);

    /// <summary>Creates a searcher for any number of patterns in UTF-16 text.</summary>
    /// <exception cref="ArgumentException">A pattern is null, empty or past a limit. The message names its index.</exception>
    [OverloadResolutionPriority(1)] // Settles `[]`, which fits every list.
    public static Searcher<char> Create(IEnumerable<string> patterns, SearchOptions? options = null) =>
        Create(PatternList.OfUtf16(patterns), options);

    /// <summary>Creates a searcher for one pattern in UTF-8 text. Hits are in bytes.</summary>
    /// <exception cref="ArgumentException">The pattern is null, empty or too long, or holds a lone surrogate.</exception>
    public static Searcher<byte> CreateUtf8(string pattern, SearchOptions? options = null) =>
        CreateUtf8(PatternList.OfUtf8([pattern], nameof(pattern)), options);

    /// <summary>Creates a searcher for any number of patterns in UTF-8 text. Hits are in bytes.</summary>
    /// <exception cref="ArgumentException">
    /// A pattern is null, empty or past a limit, or holds a lone surrogate. The message names its index.
    /// </exception>
    public static Searcher<byte> CreateUtf8(IEnumerable<string> patterns, SearchOptions? options = null) =>
        CreateUtf8(PatternList.OfUtf8(patterns), options);

    /// <summary>Creates a searcher for one pattern of raw bytes. Case and word edges are those of ASCII.</summary>
    /// <exception cref="ArgumentException">The pattern is empty or too long.</exception>
    public static Searcher<byte> Create(ReadOnlySpan<byte> pattern, SearchOptions? options = null) =>
        Create(PatternList.OfBytes(pattern), options);

    /// <summary>Creates a searcher for any number of patterns of raw bytes. Case and word edges are those of ASCII.</summary>
    /// <exception cref="ArgumentException">A pattern is null, empty or past a limit. The message names its index.</exception>
    public static Searcher<byte> Create(IEnumerable<byte[]> patterns, SearchOptions? options = null) =>
        Create(PatternList.OfBytes(patterns), options);

    internal static Searcher<char> Create(PatternList<char> patterns, SearchOptions? options = null) =>
        Create(patterns, options, unicode: true, EngineKind.Planned, VectorBits);

    /// <summary>For patterns that are valid UTF-8.</summary>
    internal static Searcher<byte> CreateUtf8(PatternList<byte> patterns, SearchOptions? options = null) =>
        Create(patterns, options, unicode: true, EngineKind.Planned, VectorBits);

    /// <summary>For raw bytes.</summary>
    internal static Searcher<byte> Create(PatternList<byte> patterns, SearchOptions? options = null) =>
        Create(patterns, options, unicode: false, EngineKind.Planned, VectorBits);

    internal static Searcher<T> Create<T>(
        PatternList<T> patterns, SearchOptions? options, bool unicode, EngineKind engine, int vectorBits)
        where T : unmanaged
    {
        options ??= SearchOptions.Default;
        if (options.Kind is < MatchKind.LeftmostLongest or > MatchKind.Overlapping)
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.Kind, "There is no such match kind.");
        }

        if (!BitConverter.IsLittleEndian)
        {
            throw new PlatformNotSupportedException("Bodkin needs a little-endian processor.");
        }

        var edges = new EdgeRule(options.WholeWords, unicode, WholePairs: options.IgnoreCase && CanSplitPair(patterns));
        return new Searcher<T>(patterns, options, edges, engine, vectorBits);
    }

    private static bool CanSplitPair<T>(PatternList<T> patterns)
        where T : unmanaged => typeof(T) == typeof(char) && Enumerable.Range(0, patterns.Count).Any(index =>
            char.IsLowSurrogate((char)Units.Value(patterns[index][0]))
            || char.IsHighSurrogate((char)Units.Value(patterns[index][^1])));
}
