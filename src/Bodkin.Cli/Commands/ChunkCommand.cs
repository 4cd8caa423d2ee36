using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Chunking;
using Bodkin.Cli.Input.Folders;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Threading;
using Bodkin.Hashing;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin chunk</c>: content-defined chunks, and how much of them is duplicate.</summary>
internal sealed class ChunkCommand : Command
{
    private const string Summary = """
        Cut files into chunks by their content, and show how much is duplicate.

        Examples:
          bodkin chunk monday.tar tuesday.tar
          bodkin chunk --average 64K --json disk.img
        """;

    private readonly CommandContext _context;
    private readonly WalkOptions _walk = new();
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object for each chunk, and nothing else.");
    private readonly Option<long?> _threads = Threads();

    private readonly Option<long?> _average = Size(
        "--average", Chunker.SmallestAverage, Chunker.LargestAverage, "The size of a chunk to aim at. The default is 16K.");

    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Files and folders, oldest first. With none, or for -, standard input.",
    };

    public ChunkCommand(CommandContext context)
        : base("chunk", Summary)
    {
        _context = context;
        Add(_paths);
        Array.ForEach([_average, _json, .. _walk.All, _threads], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(_paths) is [_, ..] given ? given : ["-"];
        var chunker = Chunker.Create((int)(parsed.GetValue(_average) ?? Chunker.DefaultAverage));
        OpenSsl.Require("chunk");
        var savings = parsed.Has(_json) ? null : new Savings(_context.Output);
        var walk = new FileWalk(_context.Host.Files, _walk.Read(parsed));
        var pool = new FilePool(_context, new ThreadBudget(parsed.ThreadCount(_threads)), _context.Output.IsTerminal);
        _context.Progress.StartFor(paths);
        pool.Run(walk.Expand(paths), output => new ChunkWorker(_context, output, chunker, savings).Cut);
        _context.Progress.Dispose();
        savings?.PrintTotals();
        return _context.Finish();
    }
}
