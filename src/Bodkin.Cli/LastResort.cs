using System.Runtime.ExceptionServices;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli;

/// <summary>
/// Ends the process with one line when memory runs out, on whichever thread. It allocates nothing, since so little may be left
/// that handling the lack of it fails too.
/// </summary>
internal sealed class LastResort(Host host)
{
    private int _hasSpoken;

    /// <summary>Runs the command. A process can do this once.</summary>
    public int Guard(Func<int> command)
    {
        ExceptionHandling.SetUnhandledExceptionHandler(failure => failure is OutOfMemoryException && End());
        try
        {
            return command();
        }
        catch (OutOfMemoryException)
        {
            End();
            throw;
        }
    }

    private bool End()
    {
        if (Interlocked.Exchange(ref _hasSpoken, 1) == 1)
        {
            // The thread that came first is ending the process.
            Thread.Sleep(Timeout.Infinite);
        }

        try
        {
            host.WriteError("bodkin: out of memory\n"u8);
        }
        catch (IOException)
        {
            // There is nowhere left to report it.
        }

        // The runtime's own way out allocates, and aborts if it cannot.
        Libc.ExitAtOnce(ExitCode.Error);
        Environment.Exit(ExitCode.Error);
        return true;
    }
}
