using System.CommandLine;

namespace Bodkin.Cli.Commands;

/// <summary>Every command, in the order that the help shows them.</summary>
internal static class CommandList
{
    private static readonly (string Name, Func<CommandContext, Command> Create)[] All =
    [
        ("find", context => new FindCommand(context)),
        ("replace", context => new ReplaceCommand(context)),
        ("index", context => new IndexCommand(context)),
        ("locate", context => new LocateCommand(context)),
        ("suggest", context => new SuggestCommand(context)),
        ("explain", context => new ExplainCommand(context)),
        ("overlap", context => new OverlapCommand(context)),
        ("chunk", context => new ChunkCommand(context)),
        ("completion", context => new CompletionCommand(context)),
    ];

    /// <summary>Only the command that the line starts with, if it starts with one: making the others slows every start.</summary>
    public static Command[] Create(CommandContext context, string[] args)
    {
        foreach (var (name, create) in All)
        {
            if (args is [var first, ..] && first == name)
            {
                return [create(context)];
            }
        }

        return Array.ConvertAll(All, command => command.Create(context));
    }
}
