namespace Bodkin.Cli.Platform;

/// <summary>The file system through <see cref="Libc"/>. A small file costs four calls: open, describe, read, close.</summary>
internal sealed class LinuxFileSystem : IFileSystem
{
    public StoredFile Open(string path) => new LinuxFile(Libc.Open(path), owned: true);

    public FileStatus StatusOf(string path) => Libc.StatusOf(path, followLink: true);

    public List<FolderEntry> List(string path) => Libc.List(path);
}

internal sealed class LinuxFile(int descriptor, bool owned) : StoredFile
{
    private bool _mustClose = owned;

    public override FileStatus Status { get; } = Libc.StatusOf(descriptor);

    protected override bool IsReady => Libc.IsReadable(descriptor);

    public override int ReadAt(Span<byte> buffer, long offset) => Libc.Read(descriptor, buffer, offset);

    public override void Unread(long count) => Libc.MoveBy(descriptor, -count);

    protected override int ReadNext(Span<byte> buffer) => Libc.Read(descriptor, buffer);

    protected override void Dispose(bool disposing)
    {
        if (_mustClose)
        {
            _mustClose = false;
            Libc.Close(descriptor);
        }

        base.Dispose(disposing);
    }
}
