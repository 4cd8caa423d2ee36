using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Replacing.Tables;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Replacing;

/// <summary>
/// The arguments of <c>replace</c> that say what becomes what: OLD and NEW, a table, or a mask with its patterns.
/// </summary>
internal sealed class RuleOptions
{
    // Of an option with one value the last counts, and a table must not be dropped silently.
    private readonly Option<string[]> _table = Texts("--table", "FILE", "Take pairs from FILE: two columns, old and new.");
    private readonly Option<bool> _header = Flag("--header", "The table's first row is a header.");
    private readonly Option<bool> _noHeader = Flag("--no-header", "The table's first row is a pair.");
    private readonly Option<string> _mask = Options.Text("--mask", "TEXT", "Put TEXT for each stretch that -e and -f cover.");
    private readonly PatternOptions _patterns = new();
    private readonly Option<bool> _ignoreCase = IgnoreCase();
    private readonly Option<bool> _wholeWords = WholeWords();
    private readonly Option<MatchKind> _kind = Match();

    private readonly Option<char?> _separator = Choice<char?>(
        "--separator", "What parts the table's columns.", ("auto", null), ("comma", ','), ("semicolon", ';'), ("tab", '\t'));

    // The word all is still parsed, for a message that says why it cannot replace.
    public RuleOptions() => (_kind.HelpName, _kind.Description) =
        ("longest|first", "Which of overlapping hits is replaced: the longest (default) or the first listed.");

    public Option[] All => [_table, _header, _noHeader, _separator, _mask, .. _patterns.All, _ignoreCase, _wholeWords, _kind];

    /// <summary>Checks that the options fit together, and returns the operands that are paths.</summary>
    public string[] PathsAmong(ParseResult parsed, string[] operands)
    {
        parsed.Forbid(_table, [_mask, .. _patterns.All]);
        parsed.Forbid(_header, _noHeader);
        bool isPair = !parsed.Has(_table) && !parsed.Has(_mask);
        string? fault =
            parsed.InOrder(_table).Count > 1 ? "--table can be given only once"
            : !parsed.Has(_table) && parsed.LastOf(_header, _noHeader, _separator) is { } stray ? $"{stray.Name} needs --table"
            : parsed.Has(_mask) && !_patterns.AreGiven(parsed) ? "--mask needs patterns, from -e or -f"
            : isPair && _patterns.AreGiven(parsed) ? "-e and -f need --mask; for pairs, give OLD NEW or --table"
            : isPair && operands.Length < 2 ? "give OLD and NEW, or --table, or --mask; see 'bodkin replace --help'"
            : !parsed.Has(_mask) && parsed.GetValue(_kind) == MatchKind.Overlapping
                ? "--match all cannot replace, since its hits overlap; use longest or first, or --mask"
            : null;
        return fault is null ? operands[(isPair ? 2 : 0)..] : throw new CommandException(fault);
    }

    /// <summary>The files that the rules are read from.</summary>
    public string[] Lists(ParseResult parsed) =>
        [.. parsed.InOrder([_table, .. _patterns.All.Where(option => option.Name == "--file")]).Select(use => use.Value)];

    public ReplaceRules Read(ParseResult parsed, CommandContext context, string[] operands, TextEncoding? listEncoding)
    {
        var options = new SearchOptions
        {
            Kind = parsed.GetValue(_kind),
            IgnoreCase = parsed.Has(_ignoreCase),
            WholeWords = parsed.Has(_wholeWords),
        };
        var patterns = new PatternReader(context);
        if (parsed.GetValue(_mask) is { } mask)
        {
            _patterns.Read(parsed, patterns, listEncoding);
            WarnOfStraySpace(patterns, context.Messages);
            return new ReplaceRules(patterns, [OsText.GetBytes(mask)], options, isMask: true);
        }

        if (parsed.GetValue(_table) is not [var path])
        {
            patterns.AddVerbatim(operands[0] is "" ? throw new CommandException("OLD is empty") : OsText.GetBytes(operands[0]));
            return new ReplaceRules(patterns, [OsText.GetBytes(operands[1])], options, isMask: false);
        }

        var file = ListFile.Read(context, path, listEncoding);
        bool? hasHeader = parsed.Has(_header) ? true : parsed.Has(_noHeader) ? false : null;
        var rows = new ReplacementTable(file.Name, hasHeader, options.IgnoreCase, context.Messages)
            .ReadPairs(file.Text.ToArray(), parsed.GetValue(_separator));
        rows.ForEach(row => patterns.AddVerbatim(row.Old, file.Name, row.Line));
        return new ReplaceRules(patterns, [.. rows.Select(row => row.New)], options, isMask: false);
    }

    /// <summary>A space that nobody sees in a list would leave its secret readable. The secret itself is not quoted.</summary>
    private static void WarnOfStraySpace(PatternReader patterns, Messages messages)
    {
        for (int index = 0; index < patterns.Patterns.Count; index++)
        {
            ReadOnlySpan<byte> pattern = patterns.Patterns[index];
            if (pattern.Trim(" \t"u8).Length < pattern.Length && patterns.PlaceOf(index) is [_, ..] place)
            {
                messages.Warning($"{place}the pattern starts or ends with a space or a tab, and is masked only with it");
                return;
            }
        }
    }
}
