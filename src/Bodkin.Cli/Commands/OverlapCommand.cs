using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Comparing;
using Bodkin.Cli.Input.Folders;
using Bodkin.Cli.Reports;
using Bodkin.Cli.Reports.Overlap;
using Bodkin.Cli.Threading;
using Bodkin.Hashing.Passages;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin overlap</c>: the passages that documents share.</summary>
internal sealed class OverlapCommand : Command
{
    private const string Summary = """
        Find the passages that documents share.

        Examples:
          bodkin overlap essays
          bodkin overlap essays --template assignment.docx --html report.html
          bodkin overlap draft.pdf --against archive --passages
        """;

    private readonly CommandContext _context;
    private readonly WalkOptions _walk = new();
    private readonly EncodingOptions _encodings = new();
    private readonly Option<long?> _minWords = Number("--min-words", 1, "A passage has at least N words. The default is 8.");
    private readonly Option<string[]> _templates = Texts("--template", "FILE", "Discount this text, which everyone was given.");
    private readonly Option<string[]> _archives = Texts("--against", "PATH", "Also compare with this archive of documents.");
    private readonly Option<bool> _passages = Flag("--passages", "Print each passage under its pair.");
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object for each pair.");
    private readonly Option<string> _html = Cli.Arguments.Options.Text("--html", "FILE", "Also write a page to read them on.");
    private readonly Option<long?> _threads = Threads();

    private readonly Option<long?> _maxDocuments = Number(
        "--max-documents", 2, "Text that is in more than N documents pairs none of them. The default is 100.");

    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Text, .docx and .pdf files, and folders of them. For -, standard input.",
    };

    public OverlapCommand(CommandContext context)
        : base("overlap", Summary)
    {
        _context = context;
        Add(_paths);
        Array.ForEach<Option>([_minWords, _templates, _archives, _maxDocuments, _passages, _json, _html], Add);
        Array.ForEach([_encodings.Text, .. _walk.All, _threads], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var options = ReadOptions(parsed);
        var files = ChooseFiles(parsed);
        var page = parsed.GetValue(_html) is { } path ? PageFile.Claim(path, _context.Host.Files, files.Remove(path)) : null;
        var pool = new FilePool(_context, new ThreadBudget(options.Threads));
        var comparison = new DocumentShelf(_context, _encodings.ForTexts(parsed)).Compare(files, pool, options);

        // The page comes first, since a reader such as head may close the pipe.
        page?.Write(stream => new OverlapPage(comparison).Write(stream), _context.Messages);
        if (parsed.Has(_json))
        {
            new PairJson(comparison, _context.Output).Print();
        }
        else
        {
            new PairTable(comparison, _context.Output).Print(parsed.Has(_passages));
        }

        return _context.Finish(comparison.Overlaps.Pairs.Length > 0);
    }

    private OverlapOptions ReadOptions(ParseResult parsed)
    {
        long minWords = parsed.GetValue(_minWords) ?? OverlapOptions.DefaultMinWords;
        return new OverlapOptions
        {
            MinWords = minWords <= OverlapOptions.LargestMinWords
                ? (int)minWords
                : throw new CommandException($"{_minWords.Name} can be {OverlapOptions.LargestMinWords} at most, not {minWords}"),
            MaxDocuments = int.CreateSaturating(parsed.GetValue(_maxDocuments) ?? OverlapOptions.DefaultMaxDocuments),
            Threads = parsed.ThreadCount(_threads),
        };
    }

    private DocumentFiles ChooseFiles(ParseResult parsed)
    {
        var walk = new FileWalk(_context.Host.Files, _walk.Read(parsed));
        string[] subjects = parsed.GetValue(_paths) is [_, ..] given
            ? given
            : throw new CommandException("no documents to compare; see 'bodkin overlap --help'");
        var files = new DocumentFiles();
        files.Add(DocumentRole.Template, parsed.GetValue(_templates) ?? [], new FileWalk(_context.Host.Files, new WalkRules()));
        files.Add(DocumentRole.Subject, subjects, walk);
        files.Add(DocumentRole.Archive, parsed.GetValue(_archives) ?? [], walk);
        return files;
    }
}
