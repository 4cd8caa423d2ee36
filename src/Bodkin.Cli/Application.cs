using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Commands;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into one line and an exit code.</summary>
internal static class Application
{
    /// <summary>Runs as the whole process, which a lack of memory ends at once.</summary>
    public static int RunProcess(string[] args, Host host) =>
        new LastResort(host).Guard(() => Run(OsText.RestoreArguments(args), host, CommandList.Create, hasLastResort: true));

    public static int Run(string[] args, Host host) => Run(args, host, CommandList.Create);

    public static int Run(
        string[] args, Host host, Func<CommandContext, string[], Command[]> commands, bool hasLastResort = false)
    {
        using var context = new CommandContext(host);
        try
        {
            int exitCode = Invoke(args, context, commands(context, args));
            context.Output.Flush();
            return exitCode;
        }
        catch (OutputException failure) when (failure.IsClosedPipe)
        {
            return context.Messages.HadError ? ExitCode.Error : ExitCode.Success;
        }
        catch (OutOfMemoryException) when (hasLastResort)
        {
            context.Messages.FlushBeforeFatal();
            throw;
        }
        catch (Exception failure)
        {
            context.Messages.Fatal(Describe(failure));
            return ExitCode.Error;
        }
    }

    private static int Invoke(string[] args, CommandContext context, IEnumerable<Command> commands)
    {
        var root = CommandLine.CreateRoot(commands);
        if (Suggestions.RequestedLine(args) is { } line)
        {
            context.Output.Write(OsText.GetBytes(string.Concat(Suggestions.For(root, line).Select(word => word + '\n'))));
            return ExitCode.Success;
        }

        var parsed = CommandLine.Parse(root, args);
        using var help = new StringWriter { NewLine = "\n" };
        int exitCode = parsed.Invoke(new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
            Output = help,
            Error = help,
        });
        context.Output.Write(OsText.GetBytes(help.ToString()));
        return exitCode;
    }

    private static string Describe(Exception failure) => failure switch
    {
        CommandException or OutputException => failure.Message,
        OutOfMemoryException => "out of memory",
        _ when FileError.Is(failure) => FileError.Cause(failure),
        _ => $"internal error: {failure.GetType().Name}: {failure.Message}",
    };
}
