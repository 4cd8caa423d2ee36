using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Output;

/// <summary>Writes to standard output, keeping clear of the progress bar.</summary>
internal sealed class StandardOutput(Host host, ProgressBar progress) : IOutputTarget
{
    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (host.OutputIsTerminal)
            {
                progress.WriteAbove(host.WriteOutput, bytes);
                return;
            }

            if (host.OutputStatus.Kind != FileKind.Regular)
            {
                // Whatever reads the pipe may now start writing to the terminal.
                progress.Dispose();
            }

            host.WriteOutput(bytes);
        }
        catch (IOException failure)
        {
            throw new OutputException(failure);
        }
    }
}

/// <summary>
/// Standard output cannot be written. It is no <see cref="IOException"/>, so that no input file takes the blame.
/// </summary>
internal sealed class OutputException(IOException cause) : Exception($"cannot write the output: {cause.Message}", cause)
{
    public bool IsClosedPipe { get; } = cause.HResult == Libc.BrokenPipe;
}
