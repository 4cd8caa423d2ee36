using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Bodkin.Cli.Platform;

/// <summary>Standard output and error as streams that take UTF-8, for systems other than Linux.</summary>
internal static class PortableConsole
{
    public static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            // The console's stream hides a closed pipe, so the command would run on to the end of its input.
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }
        }

        return Open(Console.OpenStandardOutput, Console.IsOutputRedirected);
    }

    public static Stream OpenError() => Open(Console.OpenStandardError, Console.IsErrorRedirected);

    private static Stream Open(Func<Stream> open, bool isRedirected)
    {
        if (!OperatingSystem.IsWindows() || isRedirected)
        {
            return open();
        }

        // A Windows console reads bytes in its own code page, but takes UTF-16 whatever that is.
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(open(), Encoding.Unicode, Encoding.UTF8);
    }
}
