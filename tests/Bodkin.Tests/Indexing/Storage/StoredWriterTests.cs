using System.IO.Compression;
using System.Text;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using static Bodkin.Tests.Indexing.Storage.IndexScratch;

namespace Bodkin.Tests.Indexing.Storage;

public sealed class StoredWriterTests : IDisposable
{
    private const string Earlier = "a=the-first-text b=second";

    private readonly IndexScratch _scratch = new();

    public static TheoryData<string, string> Changes => new()
    {
        { "build", "a=new-text c=third" },
        { "add", "b=second a=new-text c=third" },
        { "merge", "b=second a=new-text c=third" },
    };

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_kill_at_any_step_leaves_one_whole_index_that_the_next_writer_takes(string change, string later)
    {
        _scratch.Build(Earlier, shardLength: 6);
        List<string> copies = [];
        Change(change, () =>
        {
            copies.Add(Directory.CreateDirectory(_scratch.PathOf($"killed{copies.Count}")).FullName);
            foreach (string file in Directory.GetFiles(_scratch.Folder).Where(file => Path.GetExtension(file) != ".lock"))
            {
                File.WriteAllBytes(Path.Join(copies[^1], Path.GetFileName(file)), ReadShared(file));
            }
        });

        Assert.Equal([Earlier, later], copies.Select(Contents).Distinct());
        foreach (string copy in copies)
        {
            string before = Contents(copy);
            Commit(StoredIndexWriter.OpenOrCreate(copy), "z=last");
            Assert.Equal($"{before} z=last", Contents(copy));
            using var index = StoredIndex.Open(copy);
            Assert.Equal(index.Text.Shards.Length + 2, Directory.GetFiles(copy).Length);
        }
    }

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_full_disk_at_any_step_leaves_the_earlier_index_and_no_new_file(string change, string later)
    {
        string[] files = [.. Directory.GetFiles(_scratch.Build(Earlier, shardLength: 6)).Order()];
        int failing = 0;
        for (; Record.Exception(() => Change(change, FailingAt(failing))) is IOException; failing++)
        {
            Assert.Equal(Earlier, Contents(_scratch.Folder));
            Assert.Equal(files, Directory.GetFiles(_scratch.Folder).Order());
        }

        Assert.InRange(failing, 10, 100);
        Assert.Equal(later, Contents(_scratch.Folder));
    }

    [Fact]
    public void A_writer_whose_change_failed_cannot_commit()
    {
        using var writer = StoredIndexWriter.Create(_scratch.Folder, new() { ShardLength = 2, BeforeChange = FailingAt(0) });
        Assert.Throws<IOException>(() => writer.Add("a", new MemoryStream(new byte[9])));
        Assert.Throws<InvalidOperationException>(writer.Commit);
    }

    [Fact]
    public void A_bad_string_is_refused_by_its_parameter()
    {
        using var writer = StoredIndexWriter.Create(_scratch.Folder);
        Assert.Throws<ArgumentNullException>("text", () => writer.Add("a", (string)null!));
        Assert.Throws<ArgumentException>("text", () => writer.Add("a", "\uD800"));
        Assert.Throws<ArgumentException>("name", () => writer.Add("\uD800", "a"));
    }

    [Fact]
    public void A_name_may_have_65535_bytes_and_a_longer_one_costs_nothing()
    {
        string longest = new('東', 65_535 / 3);
        var writer = StoredIndexWriter.Create(_scratch.Folder);
        Assert.Throws<ArgumentException>("name", () => writer.Add(longest + "a", "text"));
        Commit(writer, $"{longest}=old {longest}=new");
        Assert.Equal($"{longest}=new", Contents(_scratch.Folder));
    }

    [Fact]
    public void A_stream_that_fails_replaces_nothing()
    {
        var writer = StoredIndexWriter.OpenOrCreate(_scratch.Build(Earlier));
        using var broken = new GZipStream(new MemoryStream("no archive"u8.ToArray()), CompressionMode.Decompress);
        Assert.Throws<InvalidDataException>(() => writer.Add("a", broken));
        Commit(writer, "c=third");
        Assert.Equal($"{Earlier} c=third", Contents(_scratch.Folder));
    }

    [Fact]
    public void A_second_writer_is_refused_and_readers_keep_what_they_opened()
    {
        using var before = StoredIndex.Open(_scratch.Build(Earlier));
        var writer = StoredIndexWriter.Create(_scratch.Folder);
        Assert.Contains(
            "another writer", Assert.Throws<IOException>(() => StoredIndexWriter.OpenOrCreate(_scratch.Folder)).Message);
        Assert.Equal(Earlier, Contents(_scratch.Folder));
        Commit(writer, "c=third");
        Assert.Equal((Earlier, "c=third"), (Contents(before), Contents(_scratch.Folder)));
    }

    [Fact]
    public async Task Readers_always_open_a_whole_index_while_it_is_rebuilt()
    {
        string Text(int round) => $"a={new string((char)('a' + (round % 2)), 40)}";
        _scratch.Build(Text(0), shardLength: 8);
        var writing = Task.Run(
            () => Enumerable.Range(1, 25).Select(round => _scratch.Build(Text(round), shardLength: 8)).ToList(),
            TestContext.Current.CancellationToken);
        do
        {
            Assert.Contains(Contents(_scratch.Folder), new[] { Text(0), Text(1) });
        }
        while (!writing.IsCompleted);
        await writing;
    }

    [Theory]
    [InlineData("notes.txt")]
    [InlineData("0000000001.shard")]
    [InlineData("bodkin.index")]
    public void A_folder_that_is_no_index_is_left_alone(string name)
    {
        string file = Path.Join(Directory.CreateDirectory(_scratch.Folder).FullName, name);
        File.WriteAllText(file, "mine");
        Assert.Contains("not an index", Assert.Throws<IOException>(() => StoredIndexWriter.Create(_scratch.Folder)).Message);
        Assert.Equal([file], Directory.GetFiles(_scratch.Folder));
        Assert.Equal("mine", File.ReadAllText(file));
    }

    [Fact]
    public void An_unfinished_or_damaged_index_can_be_built_again()
    {
        StoredIndexWriter.Create(_scratch.Folder).Dispose();
        Assert.Contains("not finished", Assert.Throws<IOException>(() => StoredIndex.Open(_scratch.Folder)).Message);
        File.WriteAllText(IndexFolder.ManifestPath(_scratch.Build(Earlier)), "");
        Assert.Throws<InvalidDataException>(() => StoredIndexWriter.OpenOrCreate(_scratch.Folder));
        Assert.Single(_scratch.ShardFiles());
        Assert.Equal("c=third", Contents(_scratch.Build("c=third")));
    }

    [Fact]
    public void Shards_of_replaced_text_are_removed()
    {
        _scratch.Build("a=0123456789012345678901234", shardLength: 6);
        Commit(StoredIndexWriter.OpenOrCreate(_scratch.Folder), "a=x");
        Assert.Single(_scratch.ShardFiles());
    }

    [Fact]
    public void Siblings_are_replaced_and_abandoned_together_and_paths_are_compared_plainly()
    {
        using var writer = StoredIndexWriter.Create(_scratch.Folder);
        Add("./d//a", "old1", "old2");
        Add("/d/a", "other");
        Add("d/./a", "new1", "new2");
        Add("d/a", "cut1", "cut2");
        writer.Abandon();
        writer.Commit();
        Assert.Equal("/d/a=other d/./a=new1 d/./a=new2", Contents(_scratch.Folder));

        void Add(string path, params string[] texts)
        {
            foreach (var (number, text) in texts.Index())
            {
                var traits = DocumentTraits.Path | (number > 0 ? DocumentTraits.Sibling : 0);
                writer.Begin(new(Encoding.UTF8.GetBytes(path)) { Traits = traits });
                writer.Append(Encoding.UTF8.GetBytes(text));
                writer.End();
            }
        }
    }

    private static Action FailingAt(int step) => () =>
    {
        if (step-- == 0)
        {
            throw new IOException("No space left on device");
        }
    };

    private static byte[] ReadShared(string path)
    {
        using var file = IndexFolder.OpenToRead(path)!;
        byte[] bytes = new byte[RandomAccess.GetLength(file)];
        return bytes[..RandomAccess.Read(file, bytes, 0)];
    }

    private void Change(string change, Action beforeChange)
    {
        const string Documents = "a=new-text c=third";
        var options = new StoredIndexOptions { ShardLength = 8, BeforeChange = beforeChange };
        using var writer = change == "build"
            ? StoredIndexWriter.Create(_scratch.Folder, options)
            : StoredIndexWriter.OpenOrCreate(_scratch.Folder, options);
        if (change == "merge")
        {
            using var other = StoredIndex.Open(_scratch.Build(Documents, 8, "other"));
            writer.Merge(other);
        }

        Commit(writer, change == "merge" ? "" : Documents);
    }
}
