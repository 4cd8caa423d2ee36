using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Folders;

/// <summary>
/// Turns the paths that the user typed into files, in a fixed order: as typed, and inside a folder by name, depth first.
/// Pipes and devices inside a folder are passed over, as grep does, since opening one can wait for ever.
/// </summary>
internal sealed class FileWalk(IFileSystem files, WalkRules rules)
{
    /// <summary>Lists the files lazily. A path that cannot be walked comes with its <see cref="InputPath.Failure"/>.</summary>
    public IEnumerable<InputPath> Expand(IEnumerable<string> paths) => paths.SelectMany(Expand);

    /// <summary>The files under the working folder, named without a leading <c>./</c>.</summary>
    public IEnumerable<InputPath> ExpandWorkingFolder() => Walk(".", prefix: "");

    private IEnumerable<InputPath> Expand(string path)
    {
        if (path == "-")
        {
            return [new InputPath(path) { IsLive = true }];
        }

        if (Attempt(() => files.StatusOf(path), out var status) is { } failure)
        {
            return [new InputPath(path) { Failure = failure }];
        }

        if (status.Kind == FileKind.Folder)
        {
            return rules.TakesFolder(path) ? Walk(path, path.TrimEnd('/', Path.DirectorySeparatorChar) + '/') : [];
        }

        return rules.TakesFile(path) ? [new InputPath(path) { IsLive = status.Kind == FileKind.Special }] : [];
    }

    private IEnumerable<InputPath> Walk(string root, string prefix)
    {
        var open = new Stack<Folder>();
        if (Enter(open, root, prefix, rules.UsesGitIgnore ? IgnoreScope.For(files, root) : null) is { } unreadable)
        {
            yield return unreadable;
        }

        while (open.TryPeek(out var folder))
        {
            if (folder.Next == folder.Entries.Count)
            {
                open.Pop();
            }
            else if (Visit(open, folder, folder.Entries[folder.Next++]) is { } file)
            {
                yield return file;
            }
        }
    }

    private InputPath? Visit(Stack<Folder> open, Folder folder, FolderEntry entry)
    {
        string path = folder.Prefix + entry.Name;
        var kind = entry.Kind;
        Exception? failure = null;
        if (kind == FileKind.Link && rules.FollowsLinks)
        {
            failure = Follow(path, out kind);
        }

        if (folder.Scope?.Ignores(entry.Name, kind == FileKind.Folder) == true)
        {
            return null;
        }

        return kind switch
        {
            FileKind.Regular when rules.TakesFile(entry.Name) =>
                new InputPath(path, IsInFolder: true) { Entry = entry, Failure = failure },
            FileKind.Folder when rules.TakesFolder(entry.Name) =>
                Enter(open, path, path + '/', folder.Scope?.Enter(files, path, entry.Name)),
            _ => null,
        };
    }

    private Exception? Follow(string link, out FileKind kind)
    {
        var failure = Attempt(() => files.StatusOf(link), out var status);
        kind = failure is null ? status.Kind : FileKind.Regular;
        return failure;
    }

    /// <summary>Opens a folder, or returns why it cannot be.</summary>
    private InputPath? Enter(Stack<Folder> open, string path, string prefix, IgnoreScope? scope)
    {
        if (Attempt(() => new Folder(prefix, files.List(path), Identify(open, path), scope), out var folder) is { } failure)
        {
            return new InputPath(path, IsInFolder: true) { Failure = failure };
        }

        if (folder.Identity is not null && open.Any(outer => folder.Identity.Equals(outer.Identity)))
        {
            return new InputPath(path, IsInFolder: true) { IsLoop = true };
        }

        folder.Entries.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        open.Push(folder);
        return null;
    }

    // Where the system gives no identity, the path without links stands in.
    private object? Identify(Stack<Folder> open, string path)
    {
        if (!rules.FollowsLinks)
        {
            return null;
        }

        if (files.StatusOf(path).Id is var id && id != default)
        {
            return id;
        }

        string direct = open.TryPeek(out var outer)
            ? Path.Join((string)outer.Identity!, Path.GetFileName(path))
            : Path.GetFullPath(path);
        var target = Directory.ResolveLinkTarget(direct, returnFinalTarget: true);
        return Path.TrimEndingDirectorySeparator(target?.FullName ?? direct);
    }

    private static Exception? Attempt<T>(Func<T> action, out T result)
    {
        try
        {
            result = action();
            return null;
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            result = default!;
            return failure;
        }
    }

    private sealed record Folder(string Prefix, List<FolderEntry> Entries, object? Identity, IgnoreScope? Scope)
    {
        public int Next { get; set; }
    }
}
