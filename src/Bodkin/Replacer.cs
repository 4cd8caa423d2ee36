using Bodkin.Engines;
using Bodkin.Text;

namespace Bodkin;

/// <summary>
/// Creates replacers. Patterns follow the rules of <see cref="Searcher"/>: an empty or null one is an
/// <see cref="ArgumentException"/> that names its index. So is a null replacement; an empty one deletes.
/// <see cref="MatchKind.Overlapping"/> is refused, except for masks, where the match kind plays no part.
/// </summary>
public static class Replacer
{
    /// <summary>Creates a replacer for UTF-16 text, from patterns and what each becomes.</summary>
    [OverloadResolutionPriority(1)] // Settles `[]` and `[new(a, b)]`, which fit every list of pairs.
    public static Replacer<char> Create(IEnumerable<(string Pattern, string Replacement)> pairs, SearchOptions? options = null) =>
        FromPairs(
            pairs,
            options,
            patterns => Searcher.Create(PatternList.OfUtf16(patterns, nameof(pairs)), options),
            (replacement, _) => replacement.ToCharArray());

    /// <summary>Creates a replacer for UTF-16 text, from patterns as keys and what each becomes as values.</summary>
    public static Replacer<char> Create(IEnumerable<KeyValuePair<string, string>> pairs, SearchOptions? options = null) =>
        Create(AsTuples(pairs), options);

    /// <summary>Creates a replacer for raw bytes, from patterns and what each becomes.</summary>
    public static Replacer<byte> Create(IEnumerable<(byte[] Pattern, byte[] Replacement)> pairs, SearchOptions? options = null) =>
        FromPairs(
            pairs,
            options,
            patterns => Searcher.Create(PatternList.OfBytes(patterns, nameof(pairs)), options),
            (replacement, _) => [.. replacement]);

    /// <summary>Creates a replacer that asks a callback what each of a searcher's hits becomes.</summary>
    /// <param name="searcher">Finds the hits.</param>
    /// <param name="replacement">
    /// Gets each hit in order, with its text, which is valid only during the call. What it returns is copied at once.
    /// </param>
    public static Replacer<T> Create<T>(Searcher<T> searcher, Func<StreamHit, ReadOnlySpan<T>, ReadOnlySpan<T>> replacement)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(searcher);
        ArgumentNullException.ThrowIfNull(replacement);
        RefuseOverlapping(searcher.Options, nameof(searcher));
        return new Replacer<T>(searcher, replacement);
    }

    /// <summary>Creates a replacer for UTF-8 text, from patterns and what each becomes.</summary>
    [OverloadResolutionPriority(1)]
    public static Replacer<byte> CreateUtf8(
        IEnumerable<(string Pattern, string Replacement)> pairs, SearchOptions? options = null) =>
        FromPairs(
            pairs,
            options,
            patterns => Searcher.CreateUtf8(PatternList.OfUtf8(patterns, nameof(pairs)), options),
            (replacement, index) => StrictUtf8.GetBytes(replacement, nameof(pairs), index));

    /// <summary>Creates a replacer for UTF-8 text, from patterns as keys and what each becomes as values.</summary>
    public static Replacer<byte> CreateUtf8(IEnumerable<KeyValuePair<string, string>> pairs, SearchOptions? options = null) =>
        CreateUtf8(AsTuples(pairs), options);

    /// <summary>
    /// Creates a replacer for UTF-16 text that turns each unbroken stretch covered by secrets, overlapping or touching, into one
    /// mask.
    /// </summary>
    public static Replacer<char> CreateMask(IEnumerable<string> secrets, string mask, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(mask);
        return new Replacer<char>(Searcher.Create(PatternList.OfUtf16(secrets), ForMasking(options)), mask.ToCharArray());
    }

    /// <summary>
    /// Creates a replacer for UTF-8 text that turns each unbroken stretch covered by secrets, overlapping or touching, into one
    /// mask.
    /// </summary>
    public static Replacer<byte> CreateUtf8Mask(IEnumerable<string> secrets, string mask, SearchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(mask);
        return new Replacer<byte>(
            Searcher.CreateUtf8(PatternList.OfUtf8(secrets), ForMasking(options)), StrictUtf8.GetBytes(mask, nameof(mask)));
    }

    /// <summary>The longest occurrence at each start covers all the others there.</summary>
    internal static SearchOptions ForMasking(SearchOptions? options) =>
        (options ?? SearchOptions.Default) with { Kind = MatchKind.LeftmostLongest };

    private static Replacer<T> FromPairs<TText, T>(
        IEnumerable<(TText Pattern, TText Replacement)> pairs,
        SearchOptions? options,
        Func<IEnumerable<TText>, Searcher<T>> createSearcher,
        Func<TText, int, T[]> toUnits)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(pairs);
        RefuseOverlapping(options, nameof(options));
        List<TText> patterns = [];
        List<T[]> replacements = [];
        foreach ((TText pattern, TText replacement) in pairs)
        {
            replacements.Add(replacement is null
                ? throw new ArgumentException($"The replacement at index {patterns.Count} is null.", nameof(pairs))
                : toUnits(replacement, patterns.Count));
            patterns.Add(pattern);
        }

        return new Replacer<T>(createSearcher(patterns), replacements.ToArray());
    }

    private static IEnumerable<(string, string)> AsTuples(IEnumerable<KeyValuePair<string, string>> pairs)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        return pairs.Select(pair => (pair.Key, pair.Value));
    }

    private static void RefuseOverlapping(SearchOptions? options, string parameter)
    {
        if (options?.Kind == MatchKind.Overlapping)
        {
            throw new ArgumentException(
                "Overlapping hits cannot each be replaced. Use a leftmost match kind, or a mask.", parameter);
        }
    }
}
