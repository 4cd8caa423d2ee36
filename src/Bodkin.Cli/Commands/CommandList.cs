using System.CommandLine;

namespace Bodkin.Cli.Commands;

/// <summary>Every command, in the order that the help shows them.</summary>
internal static class CommandList
{
    public static IEnumerable<Command> Create(CommandContext context) =>
    [
        new FindCommand(context),
        new ReplaceCommand(context),
        new IndexCommand(context),
        new LocateCommand(context),
        new SuggestCommand(context),
        new ExplainCommand(context),
        new OverlapCommand(context),
        new ChunkCommand(context),
        new CompletionCommand(context),
    ];
}
