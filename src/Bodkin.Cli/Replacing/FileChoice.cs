using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Folders;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Replacing.InPlace;

namespace Bodkin.Cli.Replacing;

/// <summary>
/// The files that <c>replace</c> looks at: those of a walk, less version control's own and the command's own lists.
/// </summary>
internal sealed class FileChoice(IFileSystem files, WalkRules rules, ReplaceTotals totals) : IFileSystem
{
    /// <param name="paths">The paths as typed.</param>
    /// <param name="lists">The table or pattern lists, which are not to be rewritten with the texts.</param>
    /// <param name="changes">
    /// Whether the files are to change, at once or through a diff. Then one that is reached twice is taken once, since a second
    /// pass would undo a swap; and a list is spared even if it is named, as a shell's * names it.
    /// </param>
    public IEnumerable<InputPath> Expand(string[] paths, string[] lists, bool changes)
    {
        string[] realLists = [.. lists.Select(FileDraft.RealPathOf).OfType<string>()];
        HashSet<string?> listNames = [.. realLists.Select(Path.GetFileName)];
        HashSet<string>? seen = changes && (paths.Length > 1 || rules.FollowsLinks) ? [] : null;
        foreach (InputPath path in new FileWalk(this, rules).Expand(paths))
        {
            // Resolving costs a system call for each folder on the way, so it is done only where it can matter.
            bool matters = seen is not null || rules.FollowsLinks || !path.IsInFolder
                || listNames.Contains(Path.GetFileName(path.Path));
            string? real = matters && !path.IsLive && !path.IsLoop ? FileDraft.RealPathOf(path.Path) : null;
            if ((changes || path.IsInFolder) && realLists.Contains(real))
            {
                totals.Spare(Spared.List);
            }
            else if (real is null || seen?.Add(real) != false)
            {
                yield return path;
            }
        }
    }

    StoredFile IFileSystem.Open(string path) => files.Open(path);

    FileStatus IFileSystem.StatusOf(string path) => files.StatusOf(path);

    List<FolderEntry> IFileSystem.List(string path)
    {
        // A shell's .* names these folders without the user meaning it.
        if (SparesAsRepository(Path.GetFileName(Path.TrimEndingDirectorySeparator(path))))
        {
            return [];
        }

        // In a submodule or a linked work tree, .git is a file.
        List<FolderEntry> entries = files.List(path);
        entries.RemoveAll(entry => SparesAsRepository(entry.Name) || FileDraft.IsDraftName(entry.Name));
        return entries;
    }

    private bool SparesAsRepository(string name)
    {
        bool isRepository = name is ".git" or ".hg" or ".svn";
        if (isRepository)
        {
            totals.Spare(Spared.Repository);
        }

        return isRepository;
    }
}
