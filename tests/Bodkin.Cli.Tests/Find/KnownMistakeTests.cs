using System.Text.Json;
using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Find;

/// <summary>Kinds of fault that other search tools have shipped.</summary>
public sealed class KnownMistakeTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("gate|gate 7", "gate 75", "-w", "0-4")]
    [InlineData("lamp|streetlamps", "streetlamp", "-F", "6-10")]
    [InlineData("no|nod nor", "a nod nor b", "-F", "2-9")]
    [InlineData("net|network", "network", "-F", "0-7")]
    [InlineData("net|network", "network", "--match=first", "0-3")]
    [InlineData("sun|set|sunset", "SunSet", "-i --match=all", "0-3 0-6 3-6")]
    [InlineData("Oak|oak", "OAK", "-i", "0-3")]
    [InlineData("Oak|oak", "OAK", "-i --match=all", "0-3 0-3")]
    [InlineData("--force|C#", "use --force in C# not C#7", "-w", "4-11 15-17")]
    [InlineData("ve", "naïve", "-w", "")]
    [InlineData("東京|大学|病院", "東京大学病院3階", "-w", "0-6 6-12 12-18")]
    [InlineData("db", "ユーザーdb", "-w", "12-14")]
    [InlineData("port", "İzmir PORT", "-i", "7-11")]
    [InlineData("fuß", "FUẞ FUSS", "-i", "0-5")]
    [InlineData("φως", "ΦΩΣ φωσ φως", "-i", "0-6 7-13 14-20")]
    public void Hits_have_the_right_spans(string patterns, string text, string options, string spans)
    {
        var outcome =
            _box.Pipe(text).Find(["--json", .. options.Split(' '), .. patterns.Split('|').Select(pattern => "-e" + pattern)]);
        Assert.Equal(spans, string.Join(' ', outcome.Lines.Select(Span)));
        Assert.Equal(spans == "" ? 1 : 0, outcome.ExitCode);
    }

    [Fact]
    public void A_list_with_a_mark_and_crlf_gives_plain_patterns()
    {
        _box.Write("list", "\uFEFFfig\r\nplum\r\n");
        _box.Pipe("fig plum").Find("-ob", "-f", "list").Is("0:fig\n4:plum\n");
    }

    [Fact]
    public void An_empty_list_matches_nothing()
    {
        _box.Write("list", "");
        _box.Pipe("pear\n").Find("-f", "list").Is("", 1);
        _box.Pipe("pear\n").Find("-vf", "list").Is("pear\n");
    }

    [Fact]
    public void A_mark_and_crlf_do_not_defeat_whole_lines() =>
        _box.Pipe("\uFEFFfig\r\nfig\r\n").Find("-xn", "fig").Is("1:fig\r\n2:fig\r\n");

    [Fact]
    public void A_line_feed_is_found_inside_crlf() => _box.Pipe("k\r\nv").Find("--hex", "0a").Is("2:0A\n");

    [Fact]
    public void Nothing_is_read_past_the_end()
    {
        for (int length = 1; length <= 130; length++)
        {
            _box.Pipe(new string('q', length)).Find("--hex", "00 00 00").Is("", 1);
        }
    }

    [Fact]
    public void A_million_patterns_work_with_case_and_words()
    {
        _box.Write("list", string.Join('\n', Enumerable.Range(0, 1_000_000).Select(n => $"id{n:D7}")));
        Assert.Contains(
            "\"pattern\":734201,",
            Assert.Single(_box.Pipe("x ID0734201 y").Find("-iw", "--json", "-f", "list").Lines));
    }

    [Fact]
    public void A_cut_archive_does_not_pass_as_whole()
    {
        _box.Write("f.gz", Gzip(Utf8("owl\n"))[..^8]);
        _box.Find("owl", "f.gz").Says("owl\n", 2, "f.gz", "cut short");
    }

    [Fact]
    public void The_search_does_not_read_its_own_output()
    {
        _box.Write("d/a", "owl\n");
        _box.Shell("bodkin find owl d > d/out; echo $?; cat d/out").Says("2\nd/a:owl\n", 0, "d/out", "output");
    }

    [Theory]
    [InlineData("-c true f", "1\n")]
    [InlineData("-e=x f", "a=x\n")]
    [InlineData("--regexp==x f", "a=x\n")]
    [InlineData("-e:x f", "b:x\n")]
    [InlineData("-e -- f", "--\n--help\n")]
    [InlineData("-e --help f", "--help\n")]
    [InlineData("-- --help f", "--help\n")]
    [InlineData("-- -- f", "--\n--help\n")]
    [InlineData("@Override f", "@Override\n")]
    [InlineData("-e @Override f", "@Override\n")]
    [InlineData("[diagram] f", "[diagram]\n")]
    [InlineData("\"q\" f", "\"q\"\n")]
    [InlineData("-e \"q\" f", "\"q\"\n")]
    [InlineData("find f", "find /?\n")]
    [InlineData("/? f", "find /?\n")]
    [InlineData("--color true f", "true\n")]
    [InlineData("-h true f f", "true\ntrue\n")]
    public void The_parser_does_not_misread_a_pattern(string typed, string output)
    {
        _box.Write("f", "true\na=x\nb:x\nx\n--\n--help\n@Override\n[diagram]\n\"q\"\nq\nfind /?\n");
        _box.Find(typed.Split(' ')).Is(output);
    }

    [Fact]
    public void An_unknown_option_is_no_pattern() => _box.Find("--nosuch", "f").Fails("unknown option '--nosuch'");

    private static string Span(string json)
    {
        using var hit = JsonDocument.Parse(json);
        long offset = hit.RootElement.GetProperty("offset").GetInt64();
        return $"{offset}-{offset + hit.RootElement.GetProperty("length").GetInt64()}";
    }
}
