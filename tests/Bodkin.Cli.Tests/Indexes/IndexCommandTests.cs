namespace Bodkin.Cli.Tests.Indexes;

public sealed class IndexCommandTests : IDisposable
{
    private readonly Sandbox _box = new();

    public IndexCommandTests()
    {
        _box.Write("d/a", "banana\n");
        _box.Write("d/b", "bandana\n");
        _box.Index("build", "d").Is("");
    }

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Counts_come_in_the_order_given_and_outlive_the_sources()
    {
        Directory.Delete(_box.PathOf("d"), recursive: true);
        _box.Index("count", "ana", "kiwi", "b", "ana").Is("3\tana\n0\tkiwi\n2\tb\n3\tana\n");
        _box.Write("list", "\uFEFFnan\r\n\r\n \r\n");
        _box.Index("count", "-f", "list").Is("1\tnan\n0\t \n");
        _box.Index("count", "--json", "ana").Is("{\"count\":3,\"pattern\":0,\"text\":\"ana\"}\n");
        _box.Pipe("").Index("count", "-f", "-").Is("");
        _box.Index("count").Fails("no pattern");
        _box.Index("count", "").Fails("empty");
    }

    [Fact]
    public void A_query_beyond_ascii_is_warned_of_a_document_in_another_encoding()
    {
        _box.Write("old", System.Text.Encoding.Latin1.GetBytes("café noir\n"));
        Assert.Contains("--encoding", _box.Index("add", "old").Error, StringComparison.Ordinal);
        _box.Index("count", "noir").Is("1\tnoir\n");
        foreach (string query in (string[])["count", "find"])
        {
            Assert.Contains("old: not valid UTF-8", _box.Index(query, "café").Error, StringComparison.Ordinal);
        }

        _box.Index("add", "--encoding", "latin1", "old").Is("");
        _box.Index("count", "café").Is("1\tcafé\n");
    }

    [Fact]
    public void A_path_given_again_replaces_its_earlier_version()
    {
        _box.Write("d/a", "cabana\n");
        _box.Pipe("ana\n").Index("add", "./d/a", "-").Is("");
        _box.Index("find", "ana").Is("d/b:bandana\n./d/a:cabana\n(standard input):ana\n");
        _box.Index("info", "--documents").Is("8\td/b\n7\t./d/a\n4\t(standard input)\n");
        long disk = new DirectoryInfo(_box.PathOf("idx")).GetFiles().Sum(file => file.Length);
        _box.Index("info").Is(
            $"kind: text\nformat version: 1\ndocuments: 3\ntext bytes: 19\nreplaced bytes: 7\nshards: 2\ndisk bytes: {disk}\n");
        _box.Index("verify").Is($"{_box.PathOf("idx")}: OK\n");
    }

    [Fact]
    public void A_file_that_cannot_be_read_replaces_nothing_and_stops_no_other()
    {
        _box.Write("c", "cabana\n");
        _box.Write("d/a", Samples.Gzip("ana\n"u8.ToArray())[..^8]);
        _box.Index("add", "d/a", "c").Fails("d/a");
        _box.Index("add", "c", "nowhere").Fails("nowhere", "No such file");
        _box.Index("build", "nowhere").Fails("nowhere", "No such file");
        _box.Index("find", "ana").Is("d/a:banana\nd/b:bandana\nc:cabana\n");
    }

    [Fact]
    public void An_index_inside_its_corpus_does_not_index_itself()
    {
        _box.Index("build", "--memory", "1K", ".").Is("");
        _box.Index("info", "--documents").Is("7\t./d/a\n8\t./d/b\n");
    }

    [Fact]
    public void Text_that_is_not_UTF8_gets_a_warning()
    {
        _box.Write("c", [99, 97, 102, 0xE9, 10]);
        _box.Index("add", "c").Says("", 0, "c: byte 3", "--encoding");
        _box.Index("add", "--encoding", "windows-1252", "c").Is("");
        _box.Index("count", "café").Is("1\tcafé\n");
    }

    [Fact]
    public void Merging_joins_indexes_and_says_what_it_replaced()
    {
        _box.Write("d/a", "cabana\n");
        _box.Run("index", "build", _box.PathOf("other"), "d/a").Is("");
        _box.Run("index", "merge", _box.PathOf("all"), _box.PathOf("idx"), _box.PathOf("other")).Says(
            "", 0, "1 document was replaced");
        _box.Run("index", "find", _box.PathOf("all"), "ana").Is("d/b:bandana\nd/a:cabana\n");
        _box.Index("merge", _box.PathOf("other"), _box.PathOf("d")).Fails("not an index");
        _box.Index("find", "-h", "ana").Is("banana\nbandana\n");
    }

    [Fact]
    public void Repeats_come_longest_first_with_places_in_the_files_as_stored()
    {
        _box.Write("c", Samples.Encode("\uFEFFé\nthe bandana\n", "utf-16"));
        _box.Index("add", "c").Is("");
        _box.Index("repeats", "--min-length", "4").Is(
            "8 bytes in 2 places: \"bandana\\n\"\n  d/b:1:0\n  c:2:14\n"
            + "4 bytes in 3 places: \"ana\\n\"\n  d/a:1:3\n  d/b:1:4\n  c:2:22\n");
        _box.Index("repeats", "--min-length", "4", "--json", "--limit", "1").Is(
            """{"length":8,"places":[{"path":"d/b","line":1,"offset":0,"length":8},"""
            + """{"path":"c","line":2,"offset":14,"length":16}],"text":"bandana\n"}""" + "\n");
        _box.Index("repeats").Is("");
    }

    [Fact]
    public void Repeats_with_more_places_than_the_memory_holds_are_refused_before_any_is_printed()
    {
        _box.Write("c", new string('z', 9000));
        _box.Index("add", "c").Is("");
        _box.Index("repeats", "--min-length", "1", "--memory", "1M").Fails("9000 places", "2 MiB", "raise --memory or");
        _box.Index("repeats", "--min-length", "1", "--memory", "2M", "--limit", "1")
            .Is($"8999 bytes in 2 places: \"{new string('z', 100)}\"...\n  c:1:0\n  c:1:1\n");
    }

    [Fact]
    public void Neither_threads_nor_shards_change_an_answer()
    {
        _box.Write("c", Samples.NumberedLines(9000));
        _box.Index("build", "c").Is("");
        string[][] queries = [["count", "-f", "c"], ["repeats", "--min-length", "9"]];
        string[] expected = Array.ConvertAll(queries, query => _box.Index(query[0], ["-j1", .. query[1..]]).Output);
        Assert.All(expected, Assert.NotEmpty);
        _box.Index("build", "--memory", "500K", "c").Is("");
        Assert.Equal(expected, queries.Select(query => _box.Index(query[0], ["-j3", .. query[1..]]).Output));
    }

    [Fact]
    public void Find_and_merge_take_a_number_of_threads()
    {
        _box.Index("find", "-j", "2", "-h", "band").Is("bandana\n");
        _box.Index("find", "-j0", "band").Fails("from 1 up");
        _box.Run("index", "merge", "-j2", _box.PathOf("all"), _box.PathOf("idx")).Is("");
        _box.Run("index", "count", _box.PathOf("all"), "ana").Is("3\tana\n");
    }

    [Fact]
    public void Random_damage_gives_an_answer_or_a_clear_error()
    {
        _box.Write("c", Samples.Encode("\uFEFFa banana, a bandana and an ananas\n", "utf-16"));
        _box.Index("add", "c", "d/a").Is("");
        string shard = Directory.GetFiles(_box.PathOf("idx"), "*.shard").Max()!;
        byte[] whole = File.ReadAllBytes(shard);
        string[][] queries =
        [
            ["find", "-anb", "--color=always", "banana", "an"],
            ["find", "--json", "ana"],
            ["repeats", "--json", "--min-length=2"],
        ];
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            byte[] wrong = [.. whole];
            for (int count = 0; count < 3; count++)
            {
                wrong[random.Next(16, wrong.Length / 4) * 4] = (byte)random.Next(48);
            }

            using (var file = File.OpenWrite(shard))
            {
                file.Write(wrong);
            }

            Assert.All(queries, query => Assert.Matches("^$|damaged index", _box.Index(query[0], query[1..]).Error));
        }
    }

    [Fact]
    public void What_is_no_index_is_refused()
    {
        _box.Run("index", "build", _box.PathOf("d"), "d/a").Fails("not an index");
        _box.Run("index", "build", _box.PathOf("d/b"), "d/a").Fails("not an index");
        _box.Run("index", "add", _box.PathOf("new"), "d/a").Fails("no such index");
        _box.Run("index", "count", _box.PathOf("d"), "a").Fails("not an index");
        _box.Run("index", "count", "", "a").Fails("empty");
        _box.Index("build", "--memory", "lots", "d").Fails("--memory", "lots");
        Assert.Equal(2, Directory.GetFileSystemEntries(_box.PathOf("d")).Length);
        Assert.False(Path.Exists(_box.PathOf("new")));
    }

    [Fact]
    public void Damage_is_an_error_that_names_the_file()
    {
        string shard = Directory.GetFiles(_box.PathOf("idx"), "*.shard")[0];
        byte[] bytes = File.ReadAllBytes(shard);
        File.WriteAllBytes(shard, [.. bytes[..^1], 0]);
        _box.Index("verify").Fails(shard, "checksum");
        File.WriteAllBytes(shard, bytes[..^1]);
        _box.Index("count", "a").Fails(shard, "cut short");
    }
}
