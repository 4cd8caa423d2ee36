using Bodkin.Cli.Platform;
using Bodkin.Cli.Replacing.InPlace;

namespace Bodkin.Cli.Tests.Replace;

public sealed class FileDraftTests : IDisposable
{
    private readonly Sandbox _box = new();

    public static TheoryData<string> Kinds => Libc.IsAvailable ? ["unnamed", "named", "portable"] : ["portable"];

    public void Dispose() => _box.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_file_changes_at_the_commit_and_through_its_links(string kind)
    {
        string path = _box.Write("d/" + new string('n', 255), "old");
        Directory.CreateSymbolicLink(_box.PathOf("folder"), "d");
        File.CreateSymbolicLink(_box.PathOf("link"), Path.Join("folder", Path.GetFileName(path)));
        using (FileDraft draft = Begin(kind, _box.PathOf("link")))
        {
            draft.Write("new"u8);
            Assert.Equal("old", File.ReadAllText(path));
            draft.Commit();
        }

        Assert.Equal("new", File.ReadAllText(path));
        Assert.NotNull(new FileInfo(_box.PathOf("link")).LinkTarget);
        Assert.Equal([path], Directory.GetFiles(_box.PathOf("d")));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_change_by_another_program_is_not_overwritten(string kind)
    {
        string path = _box.Write("f", "old");
        using (FileDraft draft = Begin(kind, path))
        {
            draft.Write("new"u8);
            File.AppendAllText(path, " and more");
            Assert.Contains("another program", Assert.Throws<IOException>(draft.Commit).Message);
        }

        Assert.Equal("old and more", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_box.Folder));
    }

    private static FileDraft Begin(string kind, string path) =>
        kind == "portable" ? new PortableDraft(path) : new LinuxDraft(path, triesUnnamed: kind == "unnamed");
}
