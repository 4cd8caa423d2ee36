using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Indexing;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index verify</c>.</summary>
internal sealed class IndexVerifyCommand : IndexSubcommand
{
    private const string Summary = """
        Check every checksum of an index, and the order of its suffixes. Damage is an error.

        Examples:
          bodkin index verify books.idx
        """;

    private readonly Option<long?> _threads = Threads();

    public IndexVerifyCommand(CommandContext context)
        : base(context, "verify", Summary) => Add(_threads);

    protected override int Run(ParseResult parsed, string folder)
    {
        using var index = StoredIndex.Open(folder);
        Context.Progress.Start(index.Text.Length);
        index.Verify(parsed.ThreadCount(_threads), shard => Context.Progress.Advance(shard.Length));
        Context.Output.WriteText($"{folder}: OK");
        Context.Output.EndLine();
        return ExitCode.Success;
    }
}
