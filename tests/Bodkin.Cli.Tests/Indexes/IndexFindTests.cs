namespace Bodkin.Cli.Tests.Indexes;

/// <summary><c>index find</c> must print what <c>find --match all</c> prints.</summary>
public sealed class IndexFindTests : IDisposable
{
    private static readonly string[] Patterns = ["-e", "aa", "-e", "東京", "-e", "a", "-e", "京 a", "-e", "aa", "-e", "aaa 東"];

    private static readonly string[] Formats =
    [
        "--json", "", "-nb", "-onb", "-c", "-ca", "-l", "-L", "-lI", "-lZ", "-q", "-ha", "-n --color=always",
        "-ob --match longest", "--json --match first",
    ];

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("1G")]
    [InlineData("150K")]
    [InlineData("9K")]
    public void Files_of_every_kind_print_as_find_prints_them(string memory)
    {
        _box.Write("d/plain", Text(1));
        _box.Write("d/empty", "");
        _box.Write("d/none", "nothing here\n");
        _box.Write("d/crlf", $"\uFEFF{Text(2).Replace("\n", "\r\n")}");
        _box.Write("d/cr", Text(3).Replace('\n', '\r'));
        _box.Write("d/sub/utf16.gz", Samples.Gzip(Samples.Encode($"\uFEFF{Text(4)}😀a", "utf-16be")));
        _box.Write("d/utf32", Samples.Encode($"\uFEFF{Text(5)}", "utf-32"));
        _box.Write("d/zbinary", [0, 0, 1, 97, 0, 97, 0xFF, 97, 10]);
        _box.Index("build", "--memory", memory, "d").Is("");
        AssertSameAsFind(["d"]);
    }

    [Theory]
    [InlineData("shift_jis", "ｱ")]
    [InlineData("gb18030", "😀")]
    [InlineData("euc-jp", "é")]
    public void Offsets_lead_into_files_of_a_named_encoding(string encoding, string extra)
    {
        _box.Write("a", Samples.Encode(Text(6).Replace("b", extra), encoding));
        _box.Index("build", "--memory", "100K", "--encoding", encoding, "a").Is("");
        AssertSameAsFind(["--encoding", encoding, "a"]);
    }

    [Fact]
    public void A_line_of_several_parts_and_shards_is_printed_whole()
    {
        _box.Write("a", $"x\n{new string('b', (1 << 20) - 2)}aaa 東京 a{new string('c', 5000)}\r\nb");
        _box.Index("build", "--memory", "8M", "a").Is("");
        string[] args = ["-nb", "--color=always", .. Patterns];
        Assert.Equal(_box.Run(["find", "--match", "all", .. args, "a"]).Bytes, _box.Index("find", args).Bytes);
    }

    [Fact]
    public void The_limit_takes_the_first_results_and_no_match_exits_1()
    {
        _box.Write("a", "owl owl\nlark\nowl\n");
        _box.Write("b", "owl\n");
        _box.Index("build", "a", "b").Is("");
        _box.Index("find", "-n", "--limit", "2", "owl").Is("a:1:owl owl\na:3:owl\n");
        _box.Index("find", "-ob", "--limit", "2", "owl").Is("a:0:owl\na:4:owl\n");
        _box.Index("find", "-l", "--limit", "1", "owl").Is("a\n");
        _box.Index("find", "--json", "--limit", "1", "lark", "owl")
            .Is("""{"path":"a","line":1,"offset":0,"length":3,"pattern":1,"text":"owl"}""" + "\n");
        _box.Index("find", "wren").Is("", 1);
    }

    private static string Text(int seed) => new Random(seed).GetString("aaab  東東京京\n", 5000);

    private void AssertSameAsFind(string[] files)
    {
        foreach (string[] format in Formats.Select(each => each.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
        {
            var expected = _box.Run(["find", "--match", "all", .. format, .. Patterns, .. files]);
            var actual = _box.Index("find", [.. format, .. Patterns]);
            Assert.Equal(expected.Output, actual.Output);
            Assert.Equal((0, expected.Error), (actual.ExitCode, actual.Error));
        }

        var tally = _box.Run(["find", "--match", "all", "--tally", .. Patterns, .. files]);
        Assert.Equal(tally.Lines.Order(), _box.Index("count", Patterns).Lines.Order());
    }
}
