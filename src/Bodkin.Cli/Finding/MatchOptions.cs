using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Input;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Finding;

/// <summary>
/// The options of <c>find</c> that say what a hit is, and the one place that chooses an <see cref="IHitFinder"/> for them.
/// </summary>
internal sealed class MatchOptions
{
    private readonly Option<bool> _noIgnoreCase = Flag("--no-ignore-case", "Undo an earlier -i.");
    private readonly Option<bool> _ignoreCase = IgnoreCase();
    private readonly Option<bool> _wholeWords = WholeWords();
    private readonly Option<MatchKind> _kind = Match();
    private readonly NearOptions _near = new();

    public Option<bool> WholeLines { get; } = Flag("--line-regexp", "Match whole lines only.", "-x");

    public Option[] All => [_ignoreCase, _noIgnoreCase, _wholeWords, WholeLines, _kind, .. _near.All];

    public MatchKind Kind(ParseResult parsed) => parsed.GetValue(_kind);

    /// <summary>Checks the patterns, and returns what builds their finder for a match kind.</summary>
    public Func<MatchKind, IHitFinder> Prepare(ParseResult parsed, PatternReader patterns, bool isHex)
    {
        bool wholeLines = parsed.Has(WholeLines);
        var hex = isHex ? HexPatterns.Parse(patterns) : null;
        var errors = _near.Read(parsed, Kind(parsed), patterns, hex, wholeLines);
        return kind =>
        {
            var options = new SearchOptions
            {
                // Patterns that fill a line are equally long, and both leftmost kinds take the first of those.
                Kind = wholeLines && kind == MatchKind.LeftmostFirst ? MatchKind.LeftmostLongest : kind,
                IgnoreCase = parsed.LastOf(_ignoreCase, _noIgnoreCase) == _ignoreCase,
                WholeWords = parsed.Has(_wholeWords) && !wholeLines,
            };
            return errors is not null ? NearOptions.CreateFinder(errors, options, patterns, hex)
                : hex is { HasWildcards: true } ? new SignatureFinder(new(hex, options))
                : hex is not null ? new ExactFinder(Searcher.Create(hex.Values, options), wholeLines)
                : new ExactFinder(patterns.CreateSearcher(options), wholeLines);
        };
    }
}
