using System.CommandLine;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index</c>: the commands of a stored index.</summary>
internal sealed class IndexCommand : Command
{
    private const string Summary = """
        Index files once, then ask often.

        Examples:
          bodkin index build books.idx books
          bodkin index count books.idx 'call me' whale
          bodkin index find -n books.idx 'call me'
        """;

    public IndexCommand(CommandContext context)
        : base("index", Summary)
    {
        Add(IndexWriteCommand.Build(context));
        Add(IndexWriteCommand.Extend(context));
        Add(new IndexMergeCommand(context));
        Add(new IndexCountCommand(context));
        Add(new IndexFindCommand(context));
        Add(new IndexMapCommand(context));
        Add(new IndexRepeatsCommand(context));
        Add(new IndexInfoCommand(context));
        Add(new IndexVerifyCommand(context));
    }
}
