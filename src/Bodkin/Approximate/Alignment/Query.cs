using Bodkin.Engines;
using Bodkin.Text;

namespace Bodkin.Approximate.Alignment;

/// <summary>What an approximate searcher looks for: its patterns as symbols, and the rules that a span must pass.</summary>
internal sealed class Query
{
    // The chain reach grows with the square of the distance, but only a text made for the purpose can use up this much.
    private const int LongestChain = 16 << 20;

    private Query(ApproximateOptions options, bool unicode, ByteSets? sets)
    {
        Options = options;
        Limit = options.MaxDistance;
        CountsEdits = options.Metric == DistanceMetric.Edits;
        Overlapping = options.Kind == MatchKind.Overlapping;
        Lines = options.Lines;
        Alphabet = new Alphabet(unicode, options.IgnoreCase);
        Edges = new EdgeRule(options.WholeWords, unicode, WholePairs: false);
        Sets = sets;
    }

    public ApproximateOptions Options { get; }

    public PatternList<int> Patterns { get; } = new();

    /// <summary>Those of all patterns, end to end.</summary>
    public ReadOnlySpan<int> Symbols => Patterns.Units.AsSpan(0, Patterns.TotalLength);

    public int Limit { get; }

    public bool CountsEdits { get; }

    /// <summary>By how many characters a hit can be longer or shorter than its pattern.</summary>
    public int Slack => CountsEdits ? Limit : 0;

    public bool Overlapping { get; }

    public LineRule Lines { get; }

    public Alphabet Alphabet { get; }

    public EdgeRule Edges { get; }

    /// <summary>If present, the symbols of patterns are codes for these sets.</summary>
    public ByteSets? Sets { get; }

    /// <summary>No hit has more characters.</summary>
    public int LongestSpan { get; private set; }

    /// <summary>No hit is longer, in units of the text.</summary>
    public int Reach { get; private set; }

    /// <summary>
    /// How far from its start the text can decide whether a span is a hit that overlaps no other. It can lose to a neighbour, and
    /// that to another, but only as long as each has a lower distance or skew, and a skew is at most the distance.
    /// </summary>
    public int ChainReach => (int)Math.Min((Limit + 1.0) * (Slack + 2) / 2 * Reach, Math.Max(LongestChain, Reach));

    public static Query Of<T>(PatternList<T> patterns, ApproximateOptions? options, bool unicode, ByteSets? sets = null)
        where T : unmanaged
    {
        options ??= new ApproximateOptions();
        Check(options, sets);
        var query = new Query(options, unicode, sets);
        int[] buffer = [];
        for (int pattern = 0; pattern < patterns.Count; pattern++)
        {
            ReadOnlySpan<T> units = patterns[pattern];
            Span<int> symbols = Buffers.Take(ref buffer, units.Length);
            int length = 0;
            for (int index = 0; index < units.Length; length++)
            {
                symbols[length] = query.Alphabet.Read(units, ref index);
            }

            if (length <= query.Limit)
            {
                throw new ArgumentException(
                    $"Pattern {pattern} has length {length}, so the distance can be at most {length - 1}, not {query.Limit}.",
                    patterns.Parameter);
            }

            query.Patterns.Add(symbols[..length]);
            query.LongestSpan = Math.Max(query.LongestSpan, length + query.Slack);
        }

        query.Reach = query.LongestSpan * query.Alphabet.Widest<T>();
        return query;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesStart<T>(ReadOnlySpan<T> text, int index)
        where T : unmanaged =>
        (Lines != LineRule.Whole || index == 0 || Units.Value(text[index - 1]) == '\n')
        && (!Edges.WholeWords || Edges.PassesStart(text, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesEnd<T>(ReadOnlySpan<T> text, int index)
        where T : unmanaged =>
        (Lines != LineRule.Whole || index == text.Length || IsBarrier(text, index))
        && (!Edges.WholeWords || Edges.PassesEnd(text, index));

    /// <summary>Whether the unit is part of a line end that no hit may hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBarrier<T>(ReadOnlySpan<T> text, int index)
        where T : unmanaged
    {
        int unit = Units.Value(text[index]);
        return unit <= '\r' && Lines != LineRule.None
            && (unit == '\n' || (unit == '\r' && (index + 1 == text.Length || Units.Value(text[index + 1]) == '\n')));
    }

    private static void Check(ApproximateOptions options, ByteSets? sets)
    {
        if (options.MaxDistance < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.MaxDistance, "The distance cannot be negative.");
        }

        if (options.Metric is not (DistanceMetric.Edits or DistanceMetric.Mismatches))
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.Metric, "There is no such metric.");
        }

        if (options.Kind is not (MatchKind.LeftmostLongest or MatchKind.Overlapping))
        {
            throw new ArgumentException(
                $"Approximate hits are ranked by distance, so {options.Kind} does not apply.", nameof(options));
        }

        if (sets is not null && options.IgnoreCase)
        {
            throw new ArgumentException("Byte sets say for themselves which cases they accept.", nameof(options));
        }
    }
}
