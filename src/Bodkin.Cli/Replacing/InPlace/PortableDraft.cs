namespace Bodkin.Cli.Replacing.InPlace;

/// <summary>A draft through .NET alone, for systems other than Linux. It keeps the mode, or on Windows the access list.</summary>
internal sealed class PortableDraft : FileDraft
{
    private readonly string _path;
    private readonly string _name;
    private readonly (long, DateTime) _version;
    private readonly FileStream _stream;

    public PortableDraft(string path)
    {
        _path = Resolve(path);
        _name = NameBeside(_path);
        _version = VersionOf(_path);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        _stream = new FileStream(_name, options);
    }

    /// <summary>The absolute path, with every link on the way followed.</summary>
    public static string Resolve(string path)
    {
        string resolved = Path.GetFullPath(path);
        for (string? part = resolved; part is not null; part = Path.GetDirectoryName(part))
        {
            if (new FileInfo(part).LinkTarget is not null)
            {
                string target = File.ResolveLinkTarget(part, returnFinalTarget: true)!.FullName;
                (resolved, part) = (target + resolved[part.Length..], target);
            }
        }

        return resolved;
    }

    public override void Dispose()
    {
        _stream.Dispose();
        File.Delete(_name);
    }

    protected override void Append(ReadOnlySpan<byte> bytes) => _stream.Write(bytes);

    protected override void CopyAttributes()
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(_path));
        }
    }

    protected override void FlushToDisk() => _stream.Flush(flushToDisk: true);

    protected override bool FileHasChanged() => VersionOf(_path) != _version;

    protected override void Rename()
    {
        _stream.Dispose();
        File.Replace(_name, _path, destinationBackupFileName: null);
    }

    private static (long, DateTime) VersionOf(string path) => (new FileInfo(path).Length, File.GetLastWriteTimeUtc(path));
}
