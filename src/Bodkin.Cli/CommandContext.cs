using Bodkin.Cli.Arguments;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli;

/// <summary>What a running command has of the outside world. Commands never use <see cref="Console"/>.</summary>
internal sealed class CommandContext : IDisposable
{
    public CommandContext(Host host)
    {
        Host = host;
        Progress = new ProgressBar(host);
        Output = new OutputBuffer(new StandardOutput(host, Progress), host.OutputIsTerminal);
        Messages = new Messages(Output, Progress);
    }

    public Host Host { get; }

    /// <summary>Standard output. It is flushed when the command returns.</summary>
    public OutputBuffer Output { get; }

    public Messages Messages { get; }

    public ProgressBar Progress { get; }

    public bool UsesColor(ColorRule rule = ColorRule.Auto) => rule == ColorRule.Auto
        ? Host.OutputIsTerminal && string.IsNullOrEmpty(Host.GetVariable("NO_COLOR")) && Host.GetVariable("TERM") != "dumb"
        : rule == ColorRule.Always;

    /// <summary>The exit code of a command that has run to its end.</summary>
    public int Finish(bool matched = true) => Messages.HadError ? ExitCode.Error : matched ? ExitCode.Success : ExitCode.NoMatch;

    public void Dispose() => Progress.Dispose();
}
