using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Replacing.InPlace;

/// <summary>
/// A draft that has no name until it is whole, where the file system allows, so that even a kill leaves nothing behind.
/// </summary>
internal sealed class LinuxDraft : FileDraft
{
    private readonly string _path;
    private readonly LinuxFacts _original;
    private int _descriptor;
    private string? _name;

    public LinuxDraft(string path, bool triesUnnamed)
    {
        DraftCalls.SurviveSizeLimit();
        _path = DraftCalls.RealPath(path);
        _original = Libc.FactsOf(_path);
        _descriptor = triesUnnamed ? DraftCalls.TryCreateUnnamed(Path.GetDirectoryName(_path)!) : -1;
        if (_descriptor < 0)
        {
            _name = NameBeside(_path);
            _descriptor = DraftCalls.Create(_name);
        }
    }

    public override bool HasOtherNames => _original.Links > 1;

    public override void Dispose()
    {
        if (_descriptor >= 0)
        {
            Libc.Close(_descriptor);
        }

        if (_name is not null)
        {
            DraftCalls.TryDelete(_name);
        }

        (_descriptor, _name) = (-1, null);
    }

    protected override void Append(ReadOnlySpan<byte> bytes) => Libc.WriteAll(_descriptor, bytes);

    // The mode comes last, because a change of owner clears the set-user bit.
    protected override void CopyAttributes()
    {
        DraftCalls.SetOwner(_descriptor, _original);
        DraftCalls.CopyExtendedAttributes(_path, _descriptor);
        DraftCalls.SetMode(_descriptor, _original);
    }

    protected override void FlushToDisk() => DraftCalls.Flush(_descriptor);

    protected override bool FileHasChanged() => Libc.FactsOf(_path).Version != _original.Version;

    protected override void Rename()
    {
        if (_name is null)
        {
            // Linking cannot replace a file, so the draft has a name of its own for an instant.
            string name = NameBeside(_path);
            DraftCalls.Name(_descriptor, name);
            _name = name;
        }

        DraftCalls.Rename(_name, _path);
        _name = null;
    }
}
