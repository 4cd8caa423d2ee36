using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Folders;
using Bodkin.Hashing.Passages;

namespace Bodkin.Cli.Comparing;

/// <summary>
/// The files to compare, each once. One that several paths lead to gets its role from the path nearest to it, so an archive or a
/// template may lie inside the folder of essays, and an essay inside the archive.
/// </summary>
internal sealed class DocumentFiles
{
    private readonly string _workingFolder = Environment.CurrentDirectory;
    private readonly OrderedDictionary<string, (InputPath Path, DocumentRole Role, int Nearness)> _files = [];

    public IEnumerable<InputPath> Paths => _files.Values.Select(file => file.Path);

    public void Add(DocumentRole role, string[] roots, FileWalk walk)
    {
        foreach (string root in roots)
        {
            int nearness = KeyOf(root).Length;
            foreach (var path in walk.Expand([root]))
            {
                string key = KeyOf(path.Path);
                if (!_files.TryGetValue(key, out var known) || known.Nearness < nearness)
                {
                    _files[key] = (known.Path ?? path, role, nearness);
                }
            }
        }
    }

    public DocumentRole RoleOf(InputPath path) => _files[KeyOf(path.Path)].Role;

    public bool Remove(string path) => _files.Remove(KeyOf(path));

    private string KeyOf(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, _workingFolder));
}
