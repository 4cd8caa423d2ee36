using System.Runtime.InteropServices;

namespace Bodkin.Cli.Platform;

/// <summary>
/// The Linux calls behind what .NET does not offer: names that are not UTF-8, file identity, the kind of a folder's entry,
/// a pipe's readiness, and errors from writing to standard output.
/// </summary>
internal static unsafe partial class Libc
{
    public const string Library = "libc";
    public const int BrokenPipe = 32;
    public const int CurrentFolder = -100;

    private const int Interrupted = 4;
    private const int WouldBlock = 11;
    private const int ReadOnlyNoTerminalCloseOnExec = 0x80100;
    private const int EmptyPath = 0x1000;
    private const int NoFollow = 0x100;
    private const uint BasicFacts = 0x7FF;
    private const int GetDescriptorFlags = 1;
    private const int HugePageAdvice = 14;
    private const short Readable = 1;
    private const short Writable = 4;

    /// <summary>The layouts below are those of every 64-bit Linux.</summary>
    public static bool IsAvailable => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    public static int Open(string path)
    {
        fixed (byte* name = OsText.GetTerminatedBytes(path, stackalloc byte[512]))
        {
            int descriptor;
            while ((descriptor = open(name, ReadOnlyNoTerminalCloseOnExec)) < 0)
            {
                ThrowUnlessInterrupted();
            }

            return descriptor;
        }
    }

    public static void Close(int descriptor) => _ = close(descriptor);

    /// <summary>
    /// A standard descriptor, or -1 if the process started without it. Its number then goes to whatever is opened first, such as
    /// the runtime's /dev/urandom, which differs from an inherited file in being closed on exec.
    /// </summary>
    public static int IfInherited(int descriptor) => fcntl(descriptor, GetDescriptorFlags) == 0 ? descriptor : -1;

    public static bool IsTerminal(int descriptor) => isatty(descriptor) == 1;

    /// <summary>A hint for memory that starts at a page, which only Linux takes.</summary>
    public static void PreferHugePages(nint start, nint length) => _ = IsAvailable ? madvise(start, length, HugePageAdvice) : 0;

    /// <summary>Ends the process without running anything more. Anywhere but on Linux, it returns.</summary>
    public static void ExitAtOnce(int exitCode)
    {
        if (IsAvailable)
        {
            _Exit(exitCode);
        }
    }

    public static bool IsReadable(int descriptor) => Poll(descriptor, Readable, 0);

    public static void MoveBy(int descriptor, long distance) => _ = lseek(descriptor, distance, 1);

    /// <summary>Reads at the offset, or at the descriptor's position if that is negative.</summary>
    public static int Read(int descriptor, Span<byte> buffer, long offset = -1)
    {
        fixed (byte* start = buffer)
        {
            while (true)
            {
                nint count =
                    offset < 0 ? read(descriptor, start, buffer.Length) : pread(descriptor, start, buffer.Length, offset);
                if (count >= 0)
                {
                    return (int)count;
                }

                WaitOrThrow(descriptor, Readable);
            }
        }
    }

    public static void WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            for (nint done = 0; done < bytes.Length;)
            {
                nint count = write(descriptor, start + done, bytes.Length - done);
                if (count < 0)
                {
                    WaitOrThrow(descriptor, Writable);
                }

                done += Math.Max(count, 0);
            }
        }
    }

    /// <summary>A descriptor that cannot be described counts as special: using it reports the cause.</summary>
    public static FileStatus StatusOf(int descriptor) =>
        statx(descriptor, [0], EmptyPath, BasicFacts, out var facts) == 0 ? facts.Status : default;

    public static LinuxFacts FactsOf(int descriptor) => FactsOf(descriptor, [0], EmptyPath);

    public static LinuxFacts FactsOf(string path, bool followLink = true) =>
        FactsOf(CurrentFolder, OsText.GetTerminatedBytes(path, stackalloc byte[512]), followLink ? 0 : NoFollow);

    public static FileKind KindOf(int type) => type switch
    {
        4 => FileKind.Folder,
        8 => FileKind.Regular,
        10 => FileKind.Link,
        _ => FileKind.Special,
    };

    private static LinuxFacts FactsOf(int folder, ReadOnlySpan<byte> path, int flags) =>
        statx(folder, path, flags, BasicFacts, out var facts) == 0 ? facts : throw LastError();

    private static bool Poll(int descriptor, short events, int timeout)
    {
        var request = new PollRequest { Descriptor = descriptor, Events = events };
        return poll(&request, 1, timeout) > 0;
    }

    // Another process may have made a shared pipe or terminal non-blocking.
    private static void WaitOrThrow(int descriptor, short events)
    {
        if (Marshal.GetLastPInvokeError() == WouldBlock)
        {
            Poll(descriptor, events, -1);
        }
        else
        {
            ThrowUnlessInterrupted();
        }
    }

    private static void ThrowUnlessInterrupted()
    {
        if (Marshal.GetLastPInvokeError() != Interrupted)
        {
            throw LastError();
        }
    }

    public static IOException LastError()
    {
        int error = Marshal.GetLastPInvokeError();
        return new IOException(Marshal.GetPInvokeErrorMessage(error), error);
    }

    [LibraryImport(Library, SetLastError = true)]
    private static partial int open(byte* path, int flags);

    [LibraryImport(Library)]
    private static partial int close(int descriptor);

    [LibraryImport(Library, SetLastError = true)]
    private static partial nint read(int descriptor, byte* buffer, nint count);

    [LibraryImport(Library, SetLastError = true)]
    private static partial nint pread(int descriptor, byte* buffer, nint count, long offset);

    [LibraryImport(Library, SetLastError = true)]
    private static partial nint write(int descriptor, byte* buffer, nint count);

    [LibraryImport(Library)]
    private static partial long lseek(int descriptor, long offset, int origin);

    [LibraryImport(Library)]
    private static partial int poll(PollRequest* requests, nuint count, int timeout);

    [LibraryImport(Library)]
    private static partial void _Exit(int exitCode);

    [LibraryImport(Library)]
    private static partial int isatty(int descriptor);

    [LibraryImport(Library)]
    private static partial int fcntl(int descriptor, int command);

    [LibraryImport(Library)]
    private static partial int madvise(nint start, nint length, int advice);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int statx(int folder, ReadOnlySpan<byte> path, int flags, uint mask, out LinuxFacts facts);

    [StructLayout(LayoutKind.Sequential, Size = 8)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
    }
}
