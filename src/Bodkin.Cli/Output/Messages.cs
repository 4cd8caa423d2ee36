namespace Bodkin.Cli.Output;

/// <summary>Writes one-line messages to standard error, after the output that came before them.</summary>
internal sealed class Messages(OutputBuffer output, ProgressBar progress)
{
    /// <summary>Whether the command must exit with <see cref="ExitCode.Error"/>.</summary>
    public bool HadError { get; private set; }

    /// <summary>Reports an error that does not stop the command, such as one unreadable file.</summary>
    public void Error(string message, bool silent = false)
    {
        HadError = true;
        if (!silent)
        {
            Note(message);
        }
    }

    public void Warning(string message) => Note($"warning: {message}");

    public void Note(string message) => Line($"bodkin: {message}");

    /// <summary>A line without the command's name, such as a figure that the user asked for.</summary>
    public void Line(string text)
    {
        output.Flush();
        progress.WriteError(TerminalText.ToLine(text));
    }

    /// <summary>Reports what ended the command, even if standard output has failed too.</summary>
    public void Fatal(string message)
    {
        FlushBeforeFatal();
        Error(message);
    }

    public void FlushBeforeFatal()
    {
        try
        {
            output.Flush();
        }
        catch (OutputException)
        {
            // The first failure is the one to report.
        }
    }
}
