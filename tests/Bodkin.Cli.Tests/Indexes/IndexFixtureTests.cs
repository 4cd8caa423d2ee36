using System.Runtime.CompilerServices;

namespace Bodkin.Cli.Tests.Indexes;

/// <summary>
/// Version1/ is an index in format version 1, which every release must open: never write it again. It has seams inside words, a
/// replaced document, an empty one, and one from UTF-16 that passes a milestone.
/// </summary>
public sealed class IndexFixtureTests : IDisposable
{
    private readonly Sandbox _box = new();

    public IndexFixtureTests()
    {
        foreach (string file in Directory.GetFiles(Fixture()))
        {
            _box.Write($"idx/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }
    }

    public void Dispose() => _box.Dispose();

    [Fact]
    public void It_opens_and_gives_the_answers_it_always_gave()
    {
        Assert.Equal(0, _box.Index("verify").ExitCode);
        _box.Index("info", "--documents").Is("68\tnotes/birds.txt\n0\tnotes/empty.txt\n14\tnotes/draft.txt\n4217\twide.txt\n");
        _box.Index("count", "owl", "early", "東京", "dawn, and").Is("3\towl\n0\tearly\n600\t東京\n1\tdawn, and\n");
        _box.Index("find", "-onb", "owl").Is("notes/birds.txt:1:4:owl\nnotes/birds.txt:2:55:owl\nwide.txt:601:3610:owl\n");
    }

    [Fact]
    public void It_can_be_added_to()
    {
        _box.Write("wide.txt", "no bird\n");
        _box.Index("add", "wide.txt").Is("");
        _box.Index("count", "owl", "bird").Is("2\towl\n1\tbird\n");
    }

    [Fact]
    public void The_same_files_give_the_same_bytes_on_this_machine()
    {
        _box.Write("notes/draft.txt", "a later draft\n");
        _box.Write(
            "wide.txt", Samples.Encode($"\uFEFF{string.Concat(Enumerable.Repeat("東京\n", 600))}the owl at dusk.\n", "utf-16"));
        _box.Index("build", "notes/draft.txt", "wide.txt").Is("");
        string built = Assert.Single(Directory.GetFiles(_box.PathOf("idx"), "*.shard"));
        Assert.Equal(File.ReadAllBytes(Path.Join(Fixture(), "0000000004.shard")), File.ReadAllBytes(built));
    }

    private static string Fixture([CallerFilePath] string source = "") => Path.Join(Path.GetDirectoryName(source), "Version1");
}
