namespace Bodkin.Cli.Platform;

/// <summary>The file system through <see cref="Libc"/>. A small file in a folder costs three calls: open, read, close.</summary>
internal sealed class LinuxFileSystem : IFileSystem
{
    public StoredFile Open(string path) => new LinuxFile(Libc.Open(path), owned: true);

    public StoredFile Open(string path, FolderEntry entry) => new LinuxFile(Libc.Open(path), owned: true, entry.IsOnDisk);

    public FileStatus StatusOf(string path) => Libc.FactsOf(path).Status;

    public List<FolderEntry> List(string path) => LinuxFolder.List(path);
}

internal sealed class LinuxFile(int descriptor, bool owned, bool isOnDisk = false) : StoredFile
{
    // A fault of the disk also cuts a read short, but only between sectors.
    private const int Sector = 512;

    private bool _mustClose = owned;
    private FileStatus? _status = isOnDisk ? null : Libc.StatusOf(descriptor);

    public override FileStatus Status => _status ??= Libc.StatusOf(descriptor);

    public override bool IsLive => !isOnDisk && base.IsLive;

    protected override bool IsReady => Libc.IsReadable(descriptor);

    public override int ReadAt(Span<byte> buffer, long offset) => Libc.Read(descriptor, buffer, offset);

    public override void Unread(long count) => Libc.MoveBy(descriptor, -count);

    protected override bool IsEndAfterShortRead() => isOnDisk ? BytesRead % Sector != 0 : base.IsEndAfterShortRead();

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
