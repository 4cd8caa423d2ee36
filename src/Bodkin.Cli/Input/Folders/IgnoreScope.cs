using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Folders;

/// <summary>What git would ignore in one folder.</summary>
internal sealed class IgnoreScope
{
    private const string Repository = ".git";

    private readonly string[] _names;
    private readonly GitIgnore? _rules;

    private IgnoreScope(string[] names, GitIgnore? rules)
    {
        _names = names;
        _rules = rules;
    }

    /// <summary>The scope of a folder that the user named, with the rules from above it up to its repository's root.</summary>
    public static IgnoreScope For(IFileSystem files, string folder)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var way = new Stack<string>();
        string? root = full;
        for (; root is not null && !Path.Exists(Path.Join(root, Repository)); root = Path.GetDirectoryName(root))
        {
            way.Push(root);
        }

        var scope = Load(files, root ?? folder, [], null);
        while (root is not null && way.TryPop(out string? inner))
        {
            scope = scope.Enter(files, inner, Path.GetFileName(inner));
        }

        return scope;
    }

    public IgnoreScope Enter(IFileSystem files, string folder, string name) => Load(files, folder, [.. _names, name], _rules);

    public bool Ignores(string name, bool isFolder) => name == Repository || _rules?.Ignores([.. _names, name], isFolder) == true;

    private static IgnoreScope Load(IFileSystem files, string folder, string[] names, GitIgnore? rules)
    {
        if (Path.Exists(Path.Join(folder, Repository)))
        {
            // A repository inside another has rules of its own only.
            rules = Read(files, Path.Join(folder, Repository, "info", "exclude"), names.Length, null);
        }

        return new IgnoreScope(names, Read(files, Path.Join(folder, ".gitignore"), names.Length, rules));
    }

    private static GitIgnore? Read(IFileSystem files, string path, int depth, GitIgnore? outer)
    {
        try
        {
            if (!File.Exists(path) || files.StatusOf(path).Kind != FileKind.Regular)
            {
                return outer;
            }

            using var input = TextInput.Open(files.Open(path));
            var text = WholeFile.Read(input, input.File.Status.Length);
            return new GitIgnore(new ListLines(text.Span, crEndsLines: false), depth, outer);
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            // Without these rules more is searched, not less, and the file is reported when its own turn comes.
            return outer;
        }
    }
}
