using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input;

/// <summary>A file to read: one that the user named, where <c>-</c> is standard input, or one found in a folder.</summary>
internal sealed record InputPath(string Path, bool IsInFolder = false)
{
    public bool IsStandardInput => !IsInFolder && Path == "-";

    /// <summary>What results and messages call it.</summary>
    public string Name => IsStandardInput ? "(standard input)" : Path;

    /// <summary>Whether it is standard input, a pipe or a device, which must not be opened before its turn.</summary>
    public bool IsLive { get; init; }

    /// <summary>
    /// Why a walk could not go on here. Opening throws it, so that it is reported in its place among the files.
    /// </summary>
    public Exception? Failure { get; init; }

    /// <summary>Whether it is a link to a folder that holds it, which deserves a warning and is not to be opened.</summary>
    public bool IsLoop { get; init; }

    /// <summary>What its folder's listing says of it.</summary>
    public FolderEntry? Entry { get; init; }

    /// <summary>Opens the bytes as stored.</summary>
    public StoredFile Open(Host host) =>
        Failure is not null ? throw Failure
        : Entry is not null ? host.Files.Open(Path, Entry)
        : IsStandardInput ? host.OpenInput()
        : host.Files.Open(Path);

    /// <summary>Whether standard output goes into this file, which has been opened as <paramref name="file"/>.</summary>
    public bool IsOutput(StoredFile file, Host host) =>
        host.OutputStatus.Kind == FileKind.Regular
        && (Entry is not { Number: > 0 and var number } || number == host.OutputStatus.Id.Number)
        && file.Status.IsSameRegularFile(host.OutputStatus);
}
