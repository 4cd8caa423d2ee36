using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;

namespace Bodkin.Cli.Indexes;

/// <summary>
/// Opens each file that goes into an index. One that cannot be read to its end is reported, and replaces nothing.
/// </summary>
internal sealed class FileIngest(CommandContext context, StoredIndexWriter writer, string folder)
{
    private readonly string _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    /// <summary>Returns the number of files that were added.</summary>
    public int Run(IEnumerable<InputPath> paths, TextEncoding? encoding, Action<InputPath, TextInput> add)
    {
        paths = paths.Where(path => !IsOfIndex(path));
        if (context.Host.ErrorIsTerminal)
        {
            context.Progress.Start(TotalLength(paths));
        }

        return paths.Count(path => TryAdd(path, encoding, add));
    }

    private bool TryAdd(InputPath path, TextEncoding? encoding, Action<InputPath, TextInput> add)
    {
        if (path.IsLoop)
        {
            context.Messages.Warning($"{path.Name}: a link to a folder that holds it; not followed");
            return false;
        }

        try
        {
            using var input = TextInput.Open(path.Open(context.Host), encoding);
            if (input.Doubt is { } doubt)
            {
                context.Messages.Warning($"{path.Name}: {doubt}");
            }

            add(path, input);
            writer.EndSource();
            return true;
        }
        catch (Exception failure) when (FileError.Is(failure) && writer.IsUsable)
        {
            writer.Abandon();
            context.Messages.Error($"{path.Name}: {FileError.Cause(failure)}");
            return false;
        }
    }

    /// <summary>The index may lie in a folder that is being indexed.</summary>
    private bool IsOfIndex(InputPath path)
    {
        if (!IndexFolder.IsOwnName(Path.GetFileName(path.Path.AsSpan())))
        {
            return false;
        }

        string parent = Path.GetDirectoryName(path.Path) is { Length: > 0 } named ? named : ".";
        return StatusOf(parent).Id is var id && id != default ? id == StatusOf(_folder).Id : Path.GetFullPath(parent) == _folder;
    }

    /// <summary>Zero if a pipe makes it unknown.</summary>
    private long TotalLength(IEnumerable<InputPath> paths)
    {
        long total = 0;
        foreach (var path in paths)
        {
            if (path.IsLive)
            {
                return 0;
            }

            total += StatusOf(path.Path).Length;
        }

        return total;
    }

    private FileStatus StatusOf(string path)
    {
        try
        {
            return context.Host.Files.StatusOf(path);
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            // It is reported when the file is opened.
            return default;
        }
    }
}
