namespace Bodkin.Indexing.Storage;

/// <summary>
/// Keeps other writers out of a folder. The system drops the lock when its process ends, however that happens.
/// An application can turn off the lock that .NET takes for <see cref="FileShare.None"/> on Unix, so a byte is locked too.
/// That second kind belongs to the whole process, whose own writers are therefore kept apart by a list.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private static readonly HashSet<string> Held = [];

    private readonly string _path;
    private readonly FileStream? _file;

    /// <exception cref="IOException">Another writer has the folder.</exception>
    public FolderLock(string folder)
    {
        _path = Path.GetFullPath(Path.Join(folder, IndexFolder.LockName));
        lock (Held)
        {
            if (Held.Contains(_path))
            {
                throw Busy(folder, null);
            }

            try
            {
                _file = new FileStream(_path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
                if (OperatingSystem.IsLinux() || OperatingSystem.IsFreeBSD())
                {
                    _file.Lock(0, 1);
                }
            }
            catch (IOException failure)
            {
                _file?.Dispose();
                throw IsContention(failure)
                    ? Busy(folder, failure)
                    : new IOException($"{folder}: cannot lock: {failure.Message}", failure);
            }

            Held.Add(_path);
        }
    }

    public void Dispose()
    {
        lock (Held)
        {
            _file?.Dispose();
            Held.Remove(_path);
        }
    }

    // EAGAIN of Linux and of the BSDs, and the sharing violation of Windows.
    private static bool IsContention(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static IOException Busy(string folder, IOException? cause) =>
        new($"{folder}: another writer is changing this index", cause);
}
