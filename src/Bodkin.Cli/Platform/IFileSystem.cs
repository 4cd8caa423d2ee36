namespace Bodkin.Cli.Platform;

/// <summary>Reads files and folders. A failure is an exception that <see cref="FileError"/> knows.</summary>
internal interface IFileSystem
{
    StoredFile Open(string path);

    /// <summary>Opens a file of which its folder's listing has already told something.</summary>
    StoredFile Open(string path, FolderEntry entry) => Open(path);

    /// <summary>Describes what the path leads to, through any links.</summary>
    FileStatus StatusOf(string path);

    /// <summary>The folder's entries in no particular order. Links are not followed.</summary>
    List<FolderEntry> List(string path);
}

internal enum FileKind
{
    /// <summary>A pipe, socket or device: reading it may wait for another process.</summary>
    Special,
    Regular,
    Folder,
    Link,
}

/// <summary>Equal for two names of one file. The default value means that the system does not tell.</summary>
internal readonly record struct FileId(ulong Device, ulong Number);

internal readonly record struct FileStatus(FileKind Kind, long Length, FileId Id)
{
    public bool IsSameRegularFile(FileStatus other) => Kind == FileKind.Regular && Id != default && Id == other.Id;
}

/// <param name="Name">The entry's name.</param>
/// <param name="Kind">Its kind, without following a link.</param>
/// <param name="IsOnDisk">Whether it is a regular file on a file system where only the file's end cuts a read short.</param>
/// <param name="Number">Its <see cref="FileId.Number"/>, or 0 if the listing cannot be trusted for that.</param>
internal sealed record FolderEntry(string Name, FileKind Kind, bool IsOnDisk = false, ulong Number = 0);
