using System.CommandLine;
using System.Diagnostics;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Finding;
using Bodkin.Cli.Finding.Writers;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Folders;
using Bodkin.Cli.Threading;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin find</c>: <c>grep -F</c> for any number of patterns.</summary>
internal sealed class FindCommand : Command
{
    private const string Summary = """
        Print the lines that hold any of the patterns, as grep -F does.

        Examples:
          bodkin find -n 'connection reset' app.log
          bodkin find -iw -f names.txt --json logs
          bodkin find --all-patterns -l -e invoice -e overdue mail
          bodkin find -k 2 -i tchaikovsky catalogue.txt
          bodkin find --hex '7F 45 4C 46 0? 01' firmware.bin
        """;

    private readonly CommandContext _context;
    private readonly PatternOptions _patterns = new();
    private readonly MatchOptions _match = new();
    private readonly FindOptions _find = new();
    private readonly WalkOptions _walk = new();
    private readonly EncodingOptions _encodings = new();
    private readonly Option<bool> _recursive = Flag("--recursive", "With no path, search the working folder.", "-r");
    private readonly Option<bool> _silent = Flag("--no-messages", "Say nothing of files that cannot be read.", "-s");
    private readonly Option<bool> _lineBuffered = Flag("--line-buffered", "Write results as soon as they are found.");
    private readonly Option<bool> _stats = Flag("--stats", "Report the plan and the speed on standard error.");
    private readonly Option<long?> _threads = Threads();

    private readonly Argument<string?> _first = new("PATTERN")
    {
        Description = "The text to find. With -e or -f, this is the first path.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string[]> _rest = new("PATH")
    {
        Description = "Files, and folders to search in full. With none, or for -, standard input.",
    };

    public FindCommand(CommandContext context)
        : base("find", Summary)
    {
        _context = context;
        Add(_first);
        Add(_rest);
        Option[] options =
        [
            .. _patterns.All, .. _match.All, .. _find.All, _recursive, .. _walk.All, .. _encodings.All, _silent, _lineBuffered,
            _threads, _stats, Flag("--fixed-strings", "Accepted for grep's sake: patterns are always plain text.", "-F"),
        ];
        Array.ForEach(options, Add);
        SetAction(Run);
    }

    /// <summary>
    /// How much of a file is searched at a time. Results do not depend on it, which tests show by making it tiny.
    /// </summary>
    public int WindowSize { get; init; } = FindSettings.DefaultWindowSize;

    private int Run(ParseResult parsed)
    {
        long started = Stopwatch.GetTimestamp();
        parsed.Forbid(_find.Hex, _match.WholeLines, _encodings.Text);
        string[] operands = parsed.GetValue(_first) is { } first ? [first, .. parsed.GetValue(_rest) ?? []] : [];
        string[] paths = _patterns.AreGiven(parsed) || operands.Length == 0 ? operands : operands[1..];
        var settings =
            _find.Read(parsed, _context, paths.Length) with { Encoding = _encodings.ForTexts(parsed), WindowSize = WindowSize };
        var patterns = ReadPatterns(parsed, operands);
        settings = settings with { ChecksUtf8 = patterns is { AreAscii: false, AreUtf8: true } && settings.Encoding is null };
        var createFinder = _match.Prepare(parsed, patterns, settings.IsHex);
        var job = new FindJob(_context, settings, patterns.Patterns.Count, createFinder, _match.Kind(parsed));
        long built = Stopwatch.GetTimestamp();
        bool canSelect = settings.MaxCount > 0 && (patterns.Patterns.Count > 0 || settings.Inverts);
        // grep opens no file when nothing could be selected.
        if (canSelect || settings.Mode == FindMode.FilesWithoutMatch)
        {
            Search(parsed, job, paths);
        }

        if (settings.Mode == FindMode.Tally)
        {
            Tally.Print(job.Tallies, patterns.Patterns, _context.Output, parsed.Has(_find.Json));
        }

        if (parsed.Has(_stats))
        {
            PrintStats(job, Stopwatch.GetElapsedTime(started, built), Stopwatch.GetElapsedTime(built));
        }

        return settings.Mode == FindMode.Quiet && job.HasMatched ? ExitCode.Success : _context.Finish(job.HasMatched);
    }

    private PatternReader ReadPatterns(ParseResult parsed, string[] operands)
    {
        var patterns = new PatternReader(_context);
        if (_patterns.AreGiven(parsed))
        {
            _patterns.Read(parsed, patterns, _encodings.ForLists(parsed));
        }
        else
        {
            patterns.AddArgument(operands.FirstOrDefault() ?? throw new CommandException("no pattern; see 'bodkin find --help'"));
        }

        return patterns;
    }

    private void Search(ParseResult parsed, FindJob job, string[] paths)
    {
        var rules = _walk.Read(parsed);
        var walk = new FileWalk(_context.Host.Files, rules);
        bool isWorkingFolder = paths.Length == 0 && (parsed.Has(_recursive) || rules.FollowsLinks);
        paths = paths.Length > 0 ? paths : isWorkingFolder ? ["."] : ["-"];
        var budget = new ThreadBudget(parsed.ThreadCount(_threads));
        bool isLineBuffered = _context.Output.IsTerminal || parsed.Has(_lineBuffered);
        var pool = new FilePool(_context, budget, isLineBuffered) { IsSilent = parsed.Has(_silent) };
        if (job.Settings.Mode != FindMode.Quiet)
        {
            _context.Progress.StartFor(paths);
        }

        job.Run(isWorkingFolder ? walk.ExpandWorkingFolder() : walk.Expand(paths), pool, budget);
        _context.Progress.Dispose();
    }

    private void PrintStats(FindJob job, TimeSpan building, TimeSpan searching)
    {
        var messages = _context.Messages;
        long bytes = job.BytesSearched;
        double speed = bytes == 0 ? 0 : bytes / 1e6 / searching.TotalSeconds;
        string patterns = job.PatternCount == 1 ? "1 pattern" : $"{job.PatternCount} patterns";
        messages.Line($"plan: {job.Plan}");
        messages.Line($"vector width: {(Searcher.VectorBits > 0 ? $"{Searcher.VectorBits} bits" : "none (scalar)")}");
        messages.Line($"build time: {building.TotalMilliseconds:F1} ms for {patterns}");
        messages.Line($"search: {bytes} bytes in {searching.TotalMilliseconds:F1} ms, {speed:F1} MB/s");
    }
}
