using System.Text.Json;
using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Find;

/// <summary>The formats that grep lacks, to the byte.</summary>
public sealed class FindOutputTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Json_gives_the_text_as_found_and_numbers_patterns_as_typed()
    {
        _box.Write("a.log", "x\nthe GATE\n");
        _box.Write("list", "one\n\ntwo\n");
        _box.Find("-i", "--json", "-e", "zero", "-f", "list", "-e", "three\ngate", "a.log")
            .Is("""{"path":"a.log","line":2,"offset":6,"length":4,"pattern":4,"text":"GATE"}""" + "\n");
    }

    [Fact]
    public void Json_escapes_text_and_replaces_invalid_bytes()
    {
        byte[] text = [.. "\"\\\t\e\u007F\u0085é"u8, 0xFF];
        _box.Write("list", text);
        _box.Write("f", text);
        using var hit = JsonDocument.Parse(_box.Find("--json", "-f", "list", "f").Bytes);
        Assert.Equal("\"\\\t\e\u007F\u0085é\uFFFD", hit.RootElement.GetProperty("text").GetString());
    }

    [Theory]
    [InlineData("--json owl", """{"path":"f","line":1,"offset":2,"length":3,"pattern":0,"text":"owl"}""")]
    [InlineData("--json --hex 006f", """{"path":"f","line":1,"offset":1,"length":2,"pattern":0,"text":"006F"}""")]
    [InlineData("--json --tally owl", """{"count":1,"pattern":0,"text":"owl"}""")]
    [InlineData("--tally owl", "1\towl")]
    [InlineData("--hex 6f77", "2:6F77")]
    [InlineData("--hex -H 6F77", "f:2:6F77")]
    public void Json_tally_and_hex_never_skip_a_binary_file(string typed, string line)
    {
        _box.Write("f", "\0\0owl");
        _box.Find(["-I", .. typed.Split(' '), "f"]).Is(line + "\n");
    }

    [Fact]
    public void A_tally_adds_up_all_files_and_shows_patterns_verbatim()
    {
        _box.Write("d/a", "a\tb owl Owl\n");
        _box.Write("d/b", "OWL fig\n");
        _box.Find("--tally", "-i", "-e", "fig", "-e", "none", "-e", "a\tb", "-e", "oWl", "d").Is("3\toWl\n1\tfig\n1\ta\tb\n");
    }

    [Fact]
    public void Stats_go_to_standard_error()
    {
        var outcome = _box.Pipe("an owl\n").Find("--stats", "-e", "owl", "-e", "fig");
        Assert.Equal(("an owl\n", 0), (outcome.Output, outcome.ExitCode));
        Assert.Matches(
            @"\Aplan: .+\nvector width: (\d+ bits|none .+)\nbuild time: [\d.]+ ms for 2 patterns\nsearch: 7 bytes in .+ MB/s\n\z",
            outcome.Error);
    }

    [Fact]
    public void Stats_come_even_when_nothing_needs_searching()
    {
        _box.Write("list", "");
        Assert.Contains("for 0 patterns", _box.Pipe("owl\n").Find("--stats", "-f", "list").Error);
    }

    [Theory]
    [InlineData("-n -C1")]
    [InlineData("-c")]
    [InlineData("--json")]
    [InlineData("--tally")]
    [InlineData("-l --all-patterns")]
    [InlineData("-vb -m2")]
    public void Output_and_messages_do_not_depend_on_threads(string options)
    {
        for (int file = 0; file < 200; file++)
        {
            byte[] text = Utf8(NumberedLines(file == 7 ? 30_000 : file));
            _box.Write($"d/{file % 7}/{file}", file % 50 == 9 ? Gzip(text)[..^3] : file % 50 == 40 ? [0, .. text] : text);
        }

        string[] args = [.. options.Split(' '), "-e", "77", "-e", "e 12", "d", "missing", "d/0/7"];
        var alone = _box.Find(["-j1", .. args]);
        Assert.NotEmpty(alone.Bytes);
        foreach (string threads in (string[])["-j2", "-j7"])
        {
            var shared = _box.Find([threads, .. args]);
            Assert.Equal((alone.Output, alone.Error, 2), (shared.Output, shared.Error, shared.ExitCode));
        }
    }
}
