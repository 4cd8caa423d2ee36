using System.CommandLine;
using Bodkin.Cli.Arguments;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Finding;

/// <summary>
/// The options of <c>find</c> that choose lines and say how to print them, and grep's rules for their combinations.
/// </summary>
internal sealed class FindOptions
{
    private readonly Option<bool> _invert = Flag("--invert-match", "Select the lines that do not match.", "-v");
    private readonly Option<bool> _allPatterns = Flag("--all-patterns", "A line, or with -l a file, must hold every pattern.");
    private readonly Option<long?> _maxCount = Number("--max-count", long.MinValue, "Stop a file after N selected lines.", "-m");
    private readonly Option<bool> _onlyHits = Flag("--only-matching", "Print each hit on a line of its own.", "-o");
    private readonly Option<bool> _count = Flag("--count", "Print how many lines each file has selected.", "-c");
    private readonly Option<bool> _filesWith = Flag("--files-with-matches", "Print the names of files that match.", "-l");
    private readonly Option<bool> _filesWithout = Flag("--files-without-match", "Print the names of files that do not.", "-L");
    private readonly Option<bool> _quiet = Flag("--quiet", "Print nothing, and stop at the first match.", "-q", "--silent");
    private readonly Option<bool> _tally = Flag("--tally", "Print how often each pattern hit, most frequent first.");
    private readonly Option<bool> _lineNumbers = Flag("--line-number", "Start each result with its line number.", "-n");
    private readonly Option<bool> _offsets = Flag("--byte-offset", "Start each result with its offset in the file.", "-b");
    private readonly Option<bool> _names = Flag("--with-filename", "Start each result with the file's name.", "-H");
    private readonly Option<bool> _noNames = Flag("--no-filename", "Leave file names out.", "-h");
    private readonly Option<bool> _nul = Flag("--null", "End file names with a NUL byte.", "-Z");
    private readonly Option<long?> _after = Number("--after-context", 0, "Also print N lines after each.", "-A");
    private readonly Option<long?> _before = Number("--before-context", 0, "Also print N lines before each.", "-B");
    private readonly Option<long?> _context = Number("--context", 0, "Also print N lines before and after each.", "-C");
    private readonly Option<ColorRule> _color = Color();
    private readonly Option<bool> _asText = Flag("--text", "Treat binary files as text.", "-a");
    private readonly Option<bool> _skipBinary = Flag("-I", "Treat binary files as having no match.");

    private readonly Option<BinaryRule> _binaryFiles = Choice(
        "--binary-files",
        "The long form of the default, -a and -I.",
        ("binary", BinaryRule.Mention),
        ("text", BinaryRule.AsText),
        ("without-match", BinaryRule.Skip));

    public Option<bool> Hex { get; } = Flag("--hex", "Patterns are hex bytes, ? any digit; files are searched as stored.");

    public Option<bool> Json { get; } = Flag("--json", "Print a JSON object for each hit.");

    public Option[] All =>
    [
        Hex, _invert, _allPatterns, _maxCount, _onlyHits, _count, _filesWith, _filesWithout, _quiet, Json, _tally, _lineNumbers,
        _offsets, _names, _noNames, _nul, _after, _before, _context, _color, _asText, _skipBinary, _binaryFiles,
    ];

    /// <summary>Those that need nothing of a file but its hits and their lines.</summary>
    public Option[] Printing =>
    [
        _onlyHits, _count, _filesWith, _filesWithout, _quiet, Json, _lineNumbers, _offsets, _names, _noNames, _nul, _color,
        _asText, _skipBinary, _binaryFiles,
    ];

    public FindSettings Read(ParseResult parsed, CommandContext context, int pathCount)
    {
        RefuseContradictions(parsed);
        var mode = ReadMode(parsed);
        bool isHex = parsed.Has(Hex);
        bool hasContext = mode is FindMode.Lines or FindMode.OnlyHits && parsed.LastOf(_after, _before, _context) is not null;
        return new FindSettings
        {
            Mode = mode,
            Binary = parsed.LastOf(Hex, Json, _tally) is null ? ReadBinaryRule(parsed) : BinaryRule.AsText,
            IsHex = isHex,
            Inverts = parsed.Has(_invert),
            NeedsAllPatterns = parsed.Has(_allPatterns),
            MaxCount = parsed.GetValue(_maxCount) is >= 0 and long most ? most : long.MaxValue,
            HasContext = hasContext,
            LinesBefore = hasContext ? parsed.GetValue(_before) ?? parsed.GetValue(_context) ?? 0 : 0,
            LinesAfter = hasContext ? parsed.GetValue(_after) ?? parsed.GetValue(_context) ?? 0 : 0,
            ShowsNames = parsed.LastOf(_names, _noNames) is { } said ? said == _names : pathCount > 1 ? true : null,
            EndsNamesWithNul = parsed.Has(_nul),
            ShowsLineNumbers = parsed.Has(_lineNumbers),
            ShowsOffsets = parsed.Has(_offsets) || isHex,
            IsColored = context.UsesColor(parsed.GetValue(_color)),
        };
    }

    private void RefuseContradictions(ParseResult parsed)
    {
        Option[] aboutLines = [_invert, _after, _before, _context];
        parsed.Forbid(Json, [.. aboutLines, _count, _filesWith, _filesWithout]);
        parsed.Forbid(_tally, [.. aboutLines, _count, _filesWith, _filesWithout]);
        parsed.Forbid(Hex, aboutLines);
        if (parsed.Has(Hex) && parsed.Has(_allPatterns) && parsed.LastOf(_filesWith, _filesWithout, _quiet) is null)
        {
            throw new CommandException("--hex knows no lines, so with --all-patterns it needs -l, -L or -q");
        }
    }

    private FindMode ReadMode(ParseResult parsed) =>
        parsed.Has(_quiet) ? FindMode.Quiet
        : parsed.LastOf(_filesWith, _filesWithout) == _filesWith ? FindMode.FilesWithMatch
        : parsed.Has(_filesWithout) ? FindMode.FilesWithoutMatch
        : parsed.Has(_count) ? FindMode.Count
        : parsed.Has(_tally) ? FindMode.Tally
        : parsed.Has(Json) ? FindMode.Json
        : parsed.Has(_onlyHits) || parsed.Has(Hex) ? FindMode.OnlyHits
        : FindMode.Lines;

    private BinaryRule ReadBinaryRule(ParseResult parsed)
    {
        var last = parsed.LastOf(_asText, _skipBinary, _binaryFiles);
        return last == _asText ? BinaryRule.AsText : last == _skipBinary ? BinaryRule.Skip : parsed.GetValue(_binaryFiles);
    }
}
