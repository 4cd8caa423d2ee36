using System.IO.Enumeration;

namespace Bodkin.Cli.Platform;

/// <summary>The file system through .NET alone, for systems other than Linux. It cannot tell a file's identity.</summary>
internal sealed class PortableFileSystem : IFileSystem
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public StoredFile Open(string path) => new PortableFile(
        new FileStream(NotEmpty(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));

    public FileStatus StatusOf(string path) => Directory.Exists(path)
        ? new(FileKind.Folder, 0, default)
        : new(FileKind.Regular, new FileInfo(NotEmpty(path)).Length, default);

    public List<FolderEntry> List(string path) => [.. new FileSystemEnumerable<FolderEntry>(path, Describe, Everything)];

    private static string NotEmpty(string path) => path.Length > 0 ? path : throw new FileNotFoundException();

    private static FolderEntry Describe(ref FileSystemEntry entry)
    {
        bool isLink = entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFileSystemInfo().LinkTarget is not null;
        return new(entry.FileName.ToString(), isLink ? FileKind.Link : entry.IsDirectory ? FileKind.Folder : FileKind.Regular);
    }
}

internal sealed class PortableFile(Stream stream) : StoredFile
{
    private readonly Microsoft.Win32.SafeHandles.SafeFileHandle? _handle = (stream as FileStream)?.SafeFileHandle;

    public override FileStatus Status { get; } =
        stream is FileStream { CanSeek: true } ? new(FileKind.Regular, stream.Length, default) : default;

    public override int ReadAt(Span<byte> buffer, long offset) => RandomAccess.Read(_handle!, buffer, offset);

    public override void Unread(long count) => stream.Seek(-count, SeekOrigin.Current);

    protected override int ReadNext(Span<byte> buffer) => stream.Read(buffer);

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }
}
