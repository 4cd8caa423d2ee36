using Bodkin.Cli.Commands;

namespace Bodkin.Cli.Tests.Find;

/// <summary>Runs <c>find</c> in the ways that must all give one result.</summary>
internal static class FindSandbox
{
    public static Outcome Find(this Sandbox box, params string[] args) => box.Run(["find", .. args]);

    /// <summary>With windows so small that their edges cut most lines, and with several threads.</summary>
    public static Outcome FindInWindows(this Sandbox box, int windowSize, int threads, params string[] args)
    {
        var commands = box.Commands;
        box.Commands = (context, _) => [new FindCommand(context) { WindowSize = windowSize }];
        var outcome = box.Run(["find", $"-j{threads}", .. args]);
        box.Commands = commands;
        return outcome;
    }
}
