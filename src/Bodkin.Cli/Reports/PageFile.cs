using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Reports;

/// <summary>The file that <c>--html</c> names. A slip such as <c>--html *.txt</c> must not cost an essay.</summary>
internal sealed class PageFile
{
    private const int SampleLength = 1024;

    private readonly string _path;

    private PageFile(string path) => _path = path;

    /// <summary>
    /// Checks that the file may be replaced. One that the command was also given to read must be a page of ours.
    /// </summary>
    /// <exception cref="CommandException">It is a folder, or seems to be a document.</exception>
    public static PageFile Claim(string path, IFileSystem files, bool isInput = false)
    {
        if (path is "" or "-" || Directory.Exists(path))
        {
            throw new CommandException($"--html needs the name of a file to write, not '{path}'");
        }

        OpenSsl.Require("--html");
        bool isNamedAsPage = Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM";
        return (isNamedAsPage && !isInput) || IsExpendable(path, files)
            ? new PageFile(path)
            : throw new CommandException($"{path}: exists, and is not a page of bodkin's; give --html another name");
    }

    public void Write(Action<Stream> write, Messages messages)
    {
        try
        {
            using var stream = new FileStream(_path, FileMode.Create, FileAccess.Write);
            write(stream);
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            messages.Error($"{_path}: {FileError.Cause(failure)}");
        }
    }

    private static bool IsExpendable(string path, IFileSystem files)
    {
        if (!File.Exists(path) || files.StatusOf(path) is { Kind: FileKind.Special } or { Length: 0 })
        {
            return true;
        }

        using var file = files.Open(path);
        Span<byte> start = stackalloc byte[SampleLength];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        return start.StartsWith("<!doctype html>"u8) && start.IndexOf("<title>bodkin "u8) >= 0;
    }
}
