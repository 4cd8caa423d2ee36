using Bodkin.Cli.Platform;
using Bodkin.Cli.Tests.Find;

namespace Bodkin.Cli.Tests.Input;

public sealed class FolderTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Folders_are_searched_by_name_and_nothing_is_skipped(bool isPortable)
    {
        _box.Files = isPortable ? new PortableFileSystem() : _box.Files;
        string[] names = ["d/.git/config", "d/.gitignore", "d/B", "d/a/z", "d/a.txt", "d/owl", "d/é"];
        Array.ForEach([.. names.Reverse()], name => _box.Write(name, "owl\n"));
        Assert.Equal(names, _box.Find("-l", "owl", "d").Lines);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Link_loops_end(bool isPortable)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        _box.Files = isPortable ? new PortableFileSystem() : _box.Files;
        _box.Write("d/e/f", "owl\n");
        Directory.CreateSymbolicLink(_box.PathOf("d/e/up"), "..");
        string folder = _box.PathOf("d");
        _box.Find("-h", "owl", folder).Is("owl\n");
        _box.Find("-hR", "owl", folder).Says("owl\n", 0, "warning", "d/e/up");
        File.Delete(_box.PathOf("d/e/up"));
        File.CreateSymbolicLink(_box.PathOf("d/self"), "self");
        _box.Find("-hR", "owl", folder).Says("owl\n", 2, "d/self");
    }

    [Fact]
    public void A_named_pipe_in_a_folder_is_not_opened()
    {
        _box.Write("d/f", "owl\n");
        Tool.Run("mkfifo", ["d/pipe"], _box.Folder).Is("");
        _box.Find("owl", "d").Is("d/f:owl\n");
    }

    [Fact]
    public void Gitignore_leaves_the_files_that_git_lists()
    {
        string[] parts = ["a", "b", "d", "e", "*", "**", "*.o", "?", "[ab]*", "[!a].o", "a.o", @"\#c", "a ", @"a\ ", "#c"];
        string[] files = ["a.o", "b.o", "#c", "b", "d/a", "d/a.o", "d/e/a", "d/e/b.o", "d/d/b", "e/a", "e/d/a.o", "a/b"];
        Array.ForEach(files, name => _box.Write("r/" + name, "owl\n"));
        Tool.Run("git", ["init", "--quiet", "--template=", "r"], _box.Folder);
        var random = new Random(1);
        string Maybe(string text) => random.Next(4) == 0 ? text : "";
        string Rule() => Maybe("!") + Maybe("/") + string.Join('/', random.GetItems(parts, random.Next(1, 3))) + Maybe("/");
        string Rules() => string.Concat(Enumerable.Range(0, 3).Select(_ => Rule() + Maybe("\r") + "\n"));
        for (int round = 0; round < 100; round++)
        {
            string[] lists = [Rules(), Rules(), Maybe(Rules())];
            _box.Write("r/.gitignore", lists[0]);
            _box.Write("r/d/.gitignore", lists[1]);
            _box.Write("r/.git/info/exclude", lists[2]);
            string[] list = ["-c", "core.excludesFile=", "ls-files", "--others", "--exclude-standard"];
            var listed = Tool.Run("git", list, _box.PathOf("r")).Lines.Intersect(files).Order(StringComparer.Ordinal);
            var found = _box.Find("--gitignore", "-l", "owl", _box.PathOf("r")).Lines
                .Select(path => path[(_box.PathOf("r").Length + 1)..]).Order(StringComparer.Ordinal);
            Assert.Equal([.. lists, .. listed], (string[])[.. lists, .. found]);
        }
    }

    [Fact]
    public void Gitignore_takes_rules_from_above_but_never_skips_a_named_file()
    {
        _box.Write("r/.git/owl", "owl\n");
        _box.Write("r/.gitignore", "\uFEFF/d/*.o\r\n");
        _box.Write("r/d/a.c", "owl c\n");
        _box.Write("r/d/a.o", "owl o\n");
        _box.Find("--gitignore", "-h", "owl", _box.PathOf("r"), _box.PathOf("r/d"), "r/d/a.o").Is("owl c\nowl c\nowl o\n");
    }
}
