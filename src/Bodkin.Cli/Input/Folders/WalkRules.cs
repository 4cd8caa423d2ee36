namespace Bodkin.Cli.Input.Folders;

/// <summary>Which files and folders a walk takes. Globs work as grep's do.</summary>
internal sealed class WalkRules
{
    private readonly List<(string Glob, bool Includes)> _fileRules = [];
    private readonly List<string> _excludedFolders = [];

    /// <summary>Whether links inside folders are followed. Those that the user names always are.</summary>
    public bool FollowsLinks { get; init; }

    public bool UsesGitIgnore { get; init; }

    public void AddFileRule(string glob, bool includes) => _fileRules.Add((glob, includes));

    public void ExcludeFolders(string glob) => _excludedFolders.Add(glob.Length > 1 ? glob.TrimEnd('/') : glob);

    /// <summary>
    /// The last rule that matches decides. If none does, the file is taken unless the first rule is an include.
    /// </summary>
    public bool TakesFile(string name)
    {
        for (int i = _fileRules.Count - 1; i >= 0; i--)
        {
            if (Matches(_fileRules[i].Glob, name))
            {
                return _fileRules[i].Includes;
            }
        }

        return _fileRules is [] or [(_, false), ..];
    }

    public bool TakesFolder(string name) => !_excludedFolders.Exists(glob => Matches(glob, name));

    // A path that the user typed matches as a whole, or from after any of its slashes.
    private static bool Matches(string glob, ReadOnlySpan<char> name)
    {
        while (!Glob.IsMatch(glob, name))
        {
            int slash = name.IndexOf('/');
            if (slash < 0)
            {
                return false;
            }

            name = name[(slash + 1)..];
        }

        return true;
    }
}
