using System.Text;
using Bodkin.Approximate;
using Bodkin.Engines;

namespace Bodkin.Sequences.Motifs;

/// <summary>
/// Motifs as patterns for normalized text: one for each strand, the minus strand's being the reverse complement.
/// </summary>
internal sealed class MotifSet
{
    // Accepting only normalized text leaves a plain base a single byte, which the exact searcher can look for.
    private static readonly ByteSets Codes =
        new((code, text) => text is <= (byte)'Z' and not (byte)'U' && Nucleotides.Covers(code, text));

    private readonly PatternList<byte> _patterns;
    private readonly ApproximateSearcher<byte>?[] _siteSearchers;
    private readonly int _strands;

    /// <summary>Tests set <paramref name="limits"/>, to cut a text into tiny blocks.</summary>
    public MotifSet(IEnumerable<string> motifs, MotifOptions options, BlockLimits? limits = null, string? parameter = null)
    {
        _patterns = new() { Parameter = parameter };
        (Options, _strands) = (options, options.PlusStrandOnly ? 1 : 2);
        foreach (string motif in motifs)
        {
            if (Refusal(motif, options.MaxDistance) is { } refusal)
            {
                throw new ArgumentException($"Motif {Count} {refusal}.", parameter);
            }

            byte[] codes = Encoding.ASCII.GetBytes(motif);
            Nucleotides.Normalize(codes, codes);
            for (int strand = 0; strand < _strands; strand++)
            {
                _patterns.Add(codes);
                Nucleotides.ReverseComplement(codes);
            }
        }

        EverySpan = CreateSearcher(_patterns, MatchKind.Overlapping);
        Limits = limits ?? BlockLimits.Around(4L * Reach);
        _siteSearchers = new ApproximateSearcher<byte>?[KeepsOneHitASite ? _patterns.Count : 0];
    }

    public MotifOptions Options { get; }

    public int Count => _patterns.Count / _strands;

    public BlockLimits Limits { get; }

    /// <summary>Finds each pattern's best span for every end.</summary>
    public ApproximateSearcher<byte> EverySpan { get; }

    /// <summary>No hit is longer.</summary>
    public int Reach => EverySpan.MaxHitLength;

    public bool KeepsOneHitASite => Options is { Metric: DistanceMetric.Edits, MaxDistance: > 0 };

    /// <summary>What is wrong with a motif, if anything, as the rest of a sentence that starts with its name.</summary>
    public static string? Refusal(string? motif, int maxDistance)
    {
        if (string.IsNullOrEmpty(motif))
        {
            return "is empty";
        }

        foreach (Rune code in motif.EnumerateRunes())
        {
            if (!code.IsAscii || !Nucleotides.IsCode((byte)code.Value))
            {
                return $"holds '{code}', which is no IUPAC code for a base";
            }
        }

        return motif.Length > PatternList<byte>.MaxPatternLength
            ? $"is longer than the limit of {PatternList<byte>.MaxPatternLength} bases"
            : motif.Length <= maxDistance ? $"has length {motif.Length}, so a distance of {maxDistance} would match anything"
            : null;
    }

    /// <summary>
    /// A place near the end of some bases such that they decide all hits that start before it, and those after it owe nothing to
    /// what came before; or 0. Where hits can hide each other, no span may cross it.
    /// </summary>
    public int CutIn(ReadOnlySpan<byte> bases)
    {
        if (!KeepsOneHitASite)
        {
            return Math.Max(0, bases.Length - Reach);
        }

        const int LeastSearched = 4096;
        int origin = Math.Max(0, bases.Length - Math.Max(LeastSearched, 4 * Reach)), cut = Math.Max(1, Reach);
        byte[] tail = [];
        foreach (ApproximateHit span in EverySpan.EnumerateHits(Nucleotides.Normalized(bases[origin..], ref tail)))
        {
            if (span.Index - cut >= Reach)
            {
                break;
            }

            cut = Math.Max(cut, span.End);
        }

        return bases.Length - origin - cut >= Reach ? origin + cut : 0;
    }

    /// <summary>Finds the hits of one pattern that do not overlap. It is built when the pattern first has a site.</summary>
    public ApproximateSearcher<byte> SiteSearcher(int pattern)
    {
        if (Volatile.Read(ref _siteSearchers[pattern]) is not { } searcher)
        {
            var single = new PatternList<byte>();
            single.Add(_patterns[pattern]);
            Volatile.Write(ref _siteSearchers[pattern], searcher = CreateSearcher(single, MatchKind.LeftmostLongest));
        }

        return searcher;
    }

    /// <summary>
    /// Turns a pattern's hit in a window that starts at <paramref name="origin"/> into its motif's hit in the text.
    /// </summary>
    public MotifHit ToMotifHit(int pattern, ApproximateHit hit, int origin) =>
        new(pattern >> (_strands - 1), origin + hit.Index, hit.Length, (Strand)(pattern & (_strands - 1)), hit.Distance);

    private ApproximateSearcher<byte> CreateSearcher(PatternList<byte> patterns, MatchKind kind)
    {
        var metric = Options is { Metric: DistanceMetric.Edits, MaxDistance: 0 } ? DistanceMetric.Mismatches : Options.Metric;
        var rules =
            new ApproximateOptions { MaxDistance = Options.MaxDistance, Metric = metric, Kind = kind, Lines = LineRule.Within };
        return ApproximateSearcher.Create(patterns, Codes, rules);
    }
}
