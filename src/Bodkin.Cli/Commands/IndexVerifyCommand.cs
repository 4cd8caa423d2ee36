using System.CommandLine;
using Bodkin.Indexing;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index verify</c>.</summary>
internal sealed class IndexVerifyCommand(CommandContext context) : IndexSubcommand(context, "verify", Summary)
{
    private const string Summary = """
        Check every checksum of an index, and the order of its suffixes. Damage is an error.

        Examples:
          bodkin index verify books.idx
        """;

    protected override int Run(ParseResult parsed, string folder)
    {
        using var index = StoredIndex.Open(folder);
        Context.Progress.Start(index.Text.Length);
        index.Verify(shard => Context.Progress.Advance(shard.Length));
        Context.Output.WriteText($"{folder}: OK");
        Context.Output.EndLine();
        return ExitCode.Success;
    }
}
