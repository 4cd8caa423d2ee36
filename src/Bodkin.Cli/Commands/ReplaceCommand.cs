using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Replacing;
using Bodkin.Cli.Threading;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin replace</c>: many replacements in one pass.</summary>
internal sealed class ReplaceCommand : Command
{
    private const string Summary = """
        Replace or mask plain text, in one pass.

        Examples:
          bodkin replace colour color notes.txt
          bodkin replace -w --table renames.csv --diff src
          bodkin replace --mask '***' -f secrets.txt --in-place logs
        """;

    private readonly CommandContext _context;
    private readonly RuleOptions _rules = new();
    private readonly WalkOptions _walk = new();
    private readonly EncodingOptions _encodings = new();
    private readonly Option<bool> _diff = Flag("--diff", "Print a unified diff for patch -p0, and change nothing.");
    private readonly Option<bool> _inPlace = Flag("--in-place", "Change the files themselves.");
    private readonly Option<ColorRule> _color = Color();
    private readonly Option<long?> _threads = Threads();

    private readonly Argument<string[]> _operands = new("OLD NEW PATH")
    {
        Description = "The text to find and what it becomes (not with --table or --mask), then files and folders. "
            + "With none, or for -, standard input.",
    };

    public ReplaceCommand(CommandContext context)
        : base("replace", Summary)
    {
        _context = context;
        Add(_operands);
        Array.ForEach([.. _rules.All, _diff, _inPlace, .. _walk.All, .. _encodings.All, _color, _threads], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        parsed.Forbid(_inPlace, _diff);
        var mode = parsed.Has(_inPlace) ? ReplaceMode.InPlace : parsed.Has(_diff) ? ReplaceMode.Diff : ReplaceMode.Print;
        string[] operands = parsed.GetValue(_operands) ?? [];
        string[] paths = _rules.PathsAmong(parsed, operands) is [_, ..] given ? given : ["-"];
        string[] lists = _rules.Lists(parsed);
        if (paths.Contains("-") && (mode == ReplaceMode.InPlace || lists.Contains("-")))
        {
            throw new CommandException(mode == ReplaceMode.InPlace
                ? "--in-place needs files or folders, not standard input"
                : "standard input cannot hold both the patterns and the text; name a file");
        }

        var rules = _rules.Read(parsed, _context, operands, _encodings.ForLists(parsed));
        if (rules.Replacer.Searcher.PatternCount == 0)
        {
            // An export that failed must not pass for a text with no secret in it.
            _context.Messages.Warning($"{string.Join(", ", lists)}: no patterns, so nothing is replaced");
        }

        bool isColored = _context.UsesColor(parsed.GetValue(_color));
        var job = new ReplaceJob(_context, rules, mode, _encodings.ForTexts(parsed), isColored);
        var files = new FileChoice(_context.Host.Files, _walk.Read(parsed), job.Totals);

        _context.Progress.StartFor(paths);
        new FilePool(_context, new ThreadBudget(parsed.ThreadCount(_threads)), isLineBuffered: _context.Output.IsTerminal).Run(
            files.Expand(paths, lists, changes: mode != ReplaceMode.Print), output => new ReplaceWorker(job, output).Process);
        _context.Progress.Dispose();

        job.Totals.Report(_context.Messages, withChanges: mode == ReplaceMode.InPlace && _context.Host.ErrorIsTerminal);
        return _context.Finish();
    }
}
