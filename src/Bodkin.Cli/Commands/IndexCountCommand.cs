using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Finding.Writers;
using Bodkin.Cli.Indexes;
using Bodkin.Indexing;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index count</c>.</summary>
internal sealed class IndexCountCommand : IndexSubcommand
{
    private const string Summary = """
        Print how often each pattern occurs, overlaps included: the count, a tab and the pattern.

        Examples:
          bodkin index count books.idx whale 'white whale'
          bodkin index count books.idx -f phrases.txt
        """;

    private readonly IndexPatterns _patterns = new();
    private readonly Option<long?> _threads = Threads();
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object for each pattern.");

    public IndexCountCommand(CommandContext context)
        : base(context, "count", Summary)
    {
        _patterns.AddTo(this);
        Add(_json);
        Add(_threads);
    }

    protected override int Run(ParseResult parsed, string folder)
    {
        using var index = StoredIndex.Open(folder);
        var patterns = _patterns.Read(parsed, Context, index);
        long[] counts = index.CountEach(IndexPatterns.AsStored(patterns, index), parsed.ThreadCount(_threads));
        bool asJson = parsed.Has(_json);
        for (int pattern = 0; pattern < counts.Length; pattern++)
        {
            Tally.PrintRow(counts[pattern], pattern, patterns, Context.Output, asJson);
        }

        return Context.Finish();
    }
}
