using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Finding;
using Bodkin.Cli.Indexes;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index find</c>.</summary>
internal sealed class IndexFindCommand : IndexSubcommand
{
    private const string Summary = """
        Print the lines that hold any of the patterns, as find --match all would from the indexed files.

        Examples:
          bodkin index find -n books.idx 'white whale'
          bodkin index find --json --limit 10 books.idx -f names.txt
        """;

    private readonly IndexPatterns _patterns = new();
    private readonly FindOptions _find = new();
    private readonly Option<long?> _limit = Number("--limit", 0, "Print only the first N results: lines, hits or names.");
    private readonly Option<MatchKind> _kind = Match();

    public IndexFindCommand(CommandContext context)
        : base(context, "find", Summary)
    {
        _kind.Description = "Which of overlapping hits count: the longest, the first listed, or all (default).";
        _patterns.AddTo(this);
        Array.ForEach([_limit, _kind, .. _find.Printing, ThreadLimit()], Add);
    }

    protected override int Run(ParseResult parsed, string folder)
    {
        using var index = StoredIndex.Open(folder);
        var settings = _find.Read(parsed, Context, index.Table.LiveCount);
        var patterns = IndexPatterns.AsStored(_patterns.Read(parsed, Context, index), index);
        var occurrences = new Occurrences(index.Text, index.Table, patterns).Locate();
        using var hits = new HitQueue(occurrences, parsed.Has(_kind) ? parsed.GetValue(_kind) : MatchKind.Overlapping);
        long limit = parsed.GetValue(_limit) ?? long.MaxValue;
        return Context.Finish(limit > 0 && new HitPrinter(Context, index, settings, hits, limit).Run());
    }
}
