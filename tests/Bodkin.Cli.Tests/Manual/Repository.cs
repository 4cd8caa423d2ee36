namespace Bodkin.Cli.Tests.Manual;

/// <summary>The clone that the tests were built in. Paths are relative to its root, with forward slashes.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot();

    public static string PathOf(string path) => Path.GetFullPath(path, Root);

    public static string Read(string path) => File.ReadAllText(PathOf(path));

    public static IEnumerable<string> Files(string folder, string pattern, SearchOption depth = SearchOption.TopDirectoryOnly) =>
        Directory.EnumerateFiles(PathOf(folder), pattern, depth)
            .Select(file => Path.GetRelativePath(Root, file).Replace('\\', '/')).Order(StringComparer.Ordinal);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Bodkin.slnx")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("These tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
