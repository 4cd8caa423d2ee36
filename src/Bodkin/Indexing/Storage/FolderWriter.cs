namespace Bodkin.Indexing.Storage;

/// <summary>
/// The right to change an index's folder, and every change made to it. Files are never rewritten: new shards get new numbers, and
/// count for nothing until a manifest that lists them is renamed into place. So a kill at any moment leaves one whole index.
/// </summary>
internal sealed class FolderWriter : IDisposable
{
    private readonly FolderLock _lock;
    private readonly Action? _beforeChange;
    private readonly int _firstNew;
    private int _next;
    private Func<int, bool> _keeps;

    /// <param name="path">The folder, which is created if need be.</param>
    /// <param name="beforeChange">See <see cref="StoredIndexOptions.BeforeChange"/>.</param>
    public FolderWriter(string path, Action? beforeChange)
    {
        (Folder, _beforeChange) = (path, beforeChange);
        RefuseForeign(path);
        Directory.CreateDirectory(path);
        _lock = new FolderLock(path);
        _keeps = number => number < _firstNew;
        try
        {
            _next = _firstNew = checked(ShardNumbers().DefaultIfEmpty().Max() + 1);
            RemoveLeftovers();
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public string Folder { get; }

    public ShardEntry WriteShard(ShardHeader header, Func<Section, ReadOnlySpan<byte>> sections)
    {
        int number = checked(_next++);
        using var file = Create(IndexFolder.ShardPath(Folder, number));
        Write(file, MemoryMarshal.AsBytes(new ReadOnlySpan<ShardHeader>(in header)));
        for (Section section = 0; (int)section < ShardHeader.SectionCount; section++)
        {
            Write(file, sections(section));
        }

        return new(number, header.Checksum);
    }

    /// <summary>Makes the manifest the index. The shards that it no longer lists go when this is disposed.</summary>
    public void Publish(Manifest manifest)
    {
        // Waiting for the disk only now lets it write one shard while the next is sorted.
        foreach (var shard in manifest.Shards.Where(shard => shard.Number >= _firstNew))
        {
            using var file = new FileStream(IndexFolder.ShardPath(Folder, shard.Number), FileMode.Open, FileAccess.Write);
            file.Flush(flushToDisk: true);
        }

        string next = Path.Join(Folder, IndexFolder.NextManifestName);
        using (var file = Create(next))
        {
            Write(file, manifest.ToBytes());
            file.Flush(flushToDisk: true);
        }

        _beforeChange?.Invoke();
        File.Move(next, IndexFolder.ManifestPath(Folder), overwrite: true);
        _keeps = Lists(manifest);
    }

    public void Dispose()
    {
        using (_lock)
        {
            Sweep(_keeps);
        }
    }

    private static Func<int, bool> Lists(Manifest manifest) => manifest.Shards.Select(shard => shard.Number).ToHashSet().Contains;

    /// <summary>Lets through a folder that is empty, an index, or what a writer left that was killed.</summary>
    private static void RefuseForeign(string folder)
    {
        if (File.Exists(folder))
        {
            throw IndexFolder.NoIndex(folder);
        }

        if (IndexFolder.ReadManifest(folder) is { } manifest && manifest.AsSpan().StartsWith(Manifest.Magic))
        {
            FileFormat.RefuseNewer(IndexFolder.ManifestPath(folder), manifest);
            return;
        }

        bool hasLock = File.Exists(Path.Join(folder, IndexFolder.LockName));
        if (Directory.Exists(folder)
            && Directory.EnumerateFileSystemEntries(folder).Any(
                path => !hasLock || !IndexFolder.IsOwnName(Path.GetFileName(path))))
        {
            throw new IOException($"{folder}: not an index and not empty, so it is left alone");
        }
    }

    /// <summary>
    /// Frees the room that a killed writer took. While the manifest is damaged, nobody knows which files that is.
    /// </summary>
    private void RemoveLeftovers()
    {
        try
        {
            Sweep(IndexFolder.ReadManifest(Folder) is { } bytes ? Lists(Manifest.Parse(Folder, bytes)) : _ => false);
        }
        catch (InvalidDataException)
        {
            Sweep(_ => true);
        }
    }

    private void Sweep(Func<int, bool> keeps)
    {
        try
        {
            File.Delete(Path.Join(Folder, IndexFolder.NextManifestName));
            foreach (int number in ShardNumbers().Where(number => !keeps(number)))
            {
                _beforeChange?.Invoke();
                File.Delete(IndexFolder.ShardPath(Folder, number));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Windows may keep a file that a reader has mapped. The index is whole, and the next writer tries again.
        }
    }

    private int[] ShardNumbers() =>
        [.. Directory.GetFiles(Folder).Select(path => IndexFolder.ShardNumber(Path.GetFileName(path))).OfType<int>()];

    private FileStream Create(string path)
    {
        _beforeChange?.Invoke();
        return new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    private void Write(FileStream file, ReadOnlySpan<byte> bytes)
    {
        _beforeChange?.Invoke();
        try
        {
            file.Write(bytes);
        }
        catch (ArgumentOutOfRangeException failure)
        {
            // This is how .NET reports a limit on the size of files.
            throw new IOException($"{file.Name}: File too large", failure);
        }
    }
}
