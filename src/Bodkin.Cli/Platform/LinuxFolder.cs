using System.Runtime.InteropServices;

namespace Bodkin.Cli.Platform;

/// <summary>Lists a folder with all that the listing itself can tell, which saves asking about each file.</summary>
internal static unsafe partial class LinuxFolder
{
    private const int TypeOffset = 18;
    private const int NameOffset = 19;

    private enum FileSystemType : uint
    {
        Ext = 0xEF53,
        Xfs = 0x58465342,
        Btrfs = 0x9123683E,
        Tmpfs = 0x01021994,
        Overlay = 0x794C7630,
    }

    public static List<FolderEntry> List(string path)
    {
        nint folder;
        fixed (byte* name = OsText.GetTerminatedBytes(path, stackalloc byte[512]))
        {
            folder = opendir(name);
        }

        if (folder == 0)
        {
            throw Libc.LastError();
        }

        try
        {
            return ReadEntries(folder, path);
        }
        finally
        {
            _ = closedir(folder);
        }
    }

    private static List<FolderEntry> ReadEntries(nint folder, string path)
    {
        var system = TypeOf(folder);
        bool hasTrueNumbers = system is FileSystemType.Ext or FileSystemType.Xfs or FileSystemType.Btrfs or FileSystemType.Tmpfs;
        bool isOnDisk = hasTrueNumbers || system == FileSystemType.Overlay;
        List<FolderEntry> entries = [];
        for (byte* entry; (entry = readdir(folder)) != null;)
        {
            string name = OsText.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + NameOffset));
            if (name is not ("." or ".."))
            {
                // Some file systems leave the type out.
                int type = entry[TypeOffset];
                var kind = type != 0 ? Libc.KindOf(type) : Libc.FactsOf($"{path}/{name}", followLink: false).Status.Kind;
                bool isRegular = kind == FileKind.Regular;
                entries.Add(new(name, kind, isRegular && isOnDisk, isRegular && hasTrueNumbers ? *(ulong*)entry : 0));
            }
        }

        return Marshal.GetLastPInvokeError() == 0 ? entries : throw Libc.LastError();
    }

    private static FileSystemType TypeOf(nint folder)
    {
        // The type comes first in a structure of 120 bytes.
        uint* status = stackalloc uint[64];
        return fstatfs(dirfd(folder), status) == 0 ? (FileSystemType)status[0] : default;
    }

    [LibraryImport(Libc.Library, SetLastError = true)]
    private static partial nint opendir(byte* path);

    [LibraryImport(Libc.Library, SetLastError = true)]
    private static partial byte* readdir(nint folder);

    [LibraryImport(Libc.Library)]
    private static partial int closedir(nint folder);

    [LibraryImport(Libc.Library)]
    private static partial int dirfd(nint folder);

    [LibraryImport(Libc.Library)]
    private static partial int fstatfs(int descriptor, uint* status);
}
