using System.Runtime.InteropServices;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Replacing.InPlace;

/// <summary>
/// The Linux calls that a <see cref="LinuxDraft"/> needs and .NET does not offer. A failure is an <see cref="IOException"/>.
/// </summary>
internal static unsafe partial class DraftCalls
{
    private const string Library = Libc.Library;
    private const string OwnDescriptors = "/proc/self/fd";
    private const int CurrentFolder = Libc.CurrentFolder;
    private const int FollowLink = 0x400;
    private const int WriteOnlyCloseOnExec = 0x80001;
    private const int CreateNew = 0xC0;
    private const int OwnerOnly = 0b110_000_000;
    private const int FileSizeSignal = 25;
    private const nint IgnoreSignal = 1;

    /// <summary>Linux allows no longer list of attribute names, and no longer value.</summary>
    private const int MostAttributeBytes = 64 * 1024;

    // O_TMPFILE holds O_DIRECTORY, whose value depends on the processor.
    private static readonly int Unnamed =
        0x400000 | (RuntimeInformation.ProcessArchitecture is Architecture.Arm64 or Architecture.Ppc64le ? 0x4000 : 0x10000);

    private static readonly bool CanNameLater = Directory.Exists(OwnDescriptors);

    /// <summary>Makes a write past <c>ulimit -f</c> fail as one to a full disk does, and not end the process.</summary>
    public static void SurviveSizeLimit() => _ = signal(FileSizeSignal, IgnoreSignal);

    public static string RealPath(string path)
    {
        byte* resolved = stackalloc byte[4096];
        Check(realpath(Terminated(path), resolved) == null ? -1 : 0);
        return OsText.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(resolved));
    }

    /// <summary>A descriptor, or -1 if the folder or its file system refuses.</summary>
    public static int TryCreateUnnamed(string folder) =>
        CanNameLater ? open(Terminated(folder), Unnamed | WriteOnlyCloseOnExec, OwnerOnly) : -1;

    public static int Create(string path) => Check(open(Terminated(path), CreateNew | WriteOnlyCloseOnExec, OwnerOnly));

    public static void Name(int descriptor, string path) =>
        Check(linkat(CurrentFolder, Terminated($"{OwnDescriptors}/{descriptor}"), CurrentFolder, Terminated(path), FollowLink));

    public static void Rename(string from, string to) => Check(rename(Terminated(from), Terminated(to)));

    public static void TryDelete(string path) => _ = unlink(Terminated(path));

    public static void Flush(int descriptor) => Check(fsync(descriptor));

    // Some file systems fix the owner and mode of all their files and refuse these calls, so they are made only for a difference.
    public static void SetOwner(int descriptor, LinuxFacts wanted) =>
        Check(Libc.FactsOf(descriptor).Owner == wanted.Owner ? 0 : fchown(descriptor, wanted.Owner.User, wanted.Owner.Group));

    public static void SetMode(int descriptor, LinuxFacts wanted) =>
        Check(Libc.FactsOf(descriptor).Mode == wanted.Mode ? 0 : fchmod(descriptor, wanted.Mode));

    /// <summary>
    /// Copies access lists, labels and the like. Without its access list, a file's mode can grant more than it did.
    /// </summary>
    public static void CopyExtendedAttributes(string path, int descriptor)
    {
        // The draft may have inherited a list from its folder that the file does not have.
        _ = fremovexattr(descriptor, Terminated("system.posix_acl_access"));
        ReadOnlySpan<byte> source = Terminated(path);
        if (listxattr(source, null, 0) <= 0)
        {
            return;
        }

        byte[] names = new byte[MostAttributeBytes], value = new byte[MostAttributeBytes];
        int length = Check(listxattr(source, names, names.Length));
        for (ReadOnlySpan<byte> name = names.AsSpan(0, length); !name.IsEmpty; name = name[(name.IndexOf((byte)0) + 1)..])
        {
            int result = fsetxattr(descriptor, name, value, Check(getxattr(source, name, value, value.Length)), 0);

            // Security modules label new files themselves, and may forbid anyone else to.
            Check(name.StartsWith("security."u8) ? 0 : result);
        }
    }

    private static ReadOnlySpan<byte> Terminated(string text) => OsText.GetTerminatedBytes(text, []);

    private static int Check(nint result) => result >= 0 ? (int)result : throw Libc.LastError();

    [LibraryImport(Library)]
    private static partial nint signal(int number, nint handler);

    [LibraryImport(Library, SetLastError = true)]
    private static partial byte* realpath(ReadOnlySpan<byte> path, byte* resolved);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int open(ReadOnlySpan<byte> path, int flags, int mode);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int linkat(int fromFolder, ReadOnlySpan<byte> from, int toFolder, ReadOnlySpan<byte> to, int flags);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int rename(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to);

    [LibraryImport(Library)]
    private static partial int unlink(ReadOnlySpan<byte> path);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int fsync(int descriptor);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int fchown(int descriptor, uint user, uint group);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int fchmod(int descriptor, int mode);

    [LibraryImport(Library, SetLastError = true)]
    private static partial nint listxattr(ReadOnlySpan<byte> path, Span<byte> names, nint size);

    [LibraryImport(Library, SetLastError = true)]
    private static partial nint getxattr(ReadOnlySpan<byte> path, ReadOnlySpan<byte> name, Span<byte> value, nint size);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int fsetxattr(int descriptor, ReadOnlySpan<byte> name, ReadOnlySpan<byte> value, nint size, int flags);

    [LibraryImport(Library)]
    private static partial int fremovexattr(int descriptor, ReadOnlySpan<byte> name);
}
