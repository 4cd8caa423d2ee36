using System.Text;

namespace Bodkin.Cli.Tests.Replace;

public sealed class ReplaceTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("cat dog", "a cat, a catalog", "a dog, a dogalog")]
    [InlineData("-w cat dog", "a cat, a catalog", "a dog, a catalog")]
    [InlineData("-i fuß foot -", "FUẞ FUSS", "foot FUSS")]
    [InlineData(@"a.* $0\n&", "ab a.*", @"ab $0\n&")]
    [InlineData("-- -x -y", "run -x\r\n", "run -y\r\n")]
    [InlineData("a aa", "aa", "aaaa")]
    [InlineData("cat dog", "", "")]
    [InlineData("--mask * -e red-fox -e fox-den42", "a red-fox-den42 b", "a * b")]
    [InlineData("--mask * --match first -e pin -e pin-42", "pin-42pin.", "*.")]
    public void Standard_input_is_rewritten(string arguments, string text, string expected) =>
        _box.Pipe(text).Run(["replace", .. arguments.Split(' ')]).Is(expected);

    [Fact]
    public void Old_may_hold_a_line_end_and_new_may_be_empty() => _box.Pipe("a,\nb,c\n").Run("replace", ",\n", "").Is("ab,c\n");

    [Theory]
    [InlineData("longest", "# right left")]
    [InlineData("first", "*work right left")]
    public void A_table_is_applied_in_one_pass(string kind, string expected)
    {
        _box.Write("t", "left,right\nright,left\nnet,*\nnetwork,#\n");
        _box.Pipe("network left right").Run("replace", "--table", "t", "--match", kind).Is(expected);
    }

    [Theory]
    [InlineData("cat", "OLD and NEW")]
    [InlineData("--match all a b", "--match all")]
    [InlineData("--mask x", "-e or -f")]
    [InlineData("-e a b", "--mask")]
    [InlineData("--header a b", "--table")]
    [InlineData("--table t --mask x", "--mask")]
    [InlineData("--table t --table u", "once")]
    [InlineData("--table t --header --no-header", "--no-header")]
    [InlineData("--table -", "standard input")]
    [InlineData("--table missing", "missing")]
    [InlineData("--in-place a b", "standard input")]
    [InlineData("--in-place --diff a b f", "--diff")]
    [InlineData(" b", "OLD is empty")]
    public void A_line_that_makes_no_sense_is_refused(string arguments, string cause) =>
        _box.Run(["replace", .. arguments.Split(' ')]).Fails(cause);

    [Theory]
    [InlineData("utf-8", "\uFEFF", false)]
    [InlineData("utf-16le", "\uFEFF", false)]
    [InlineData("utf-16be", "\uFEFF", false)]
    [InlineData("utf-16le", "", false)]
    [InlineData("utf-32be", "\uFEFF", false)]
    [InlineData("windows-1251", "", true)]
    [InlineData("shift_jis", "", true)]
    [InlineData("gb18030", "", true)]
    public void Every_kind_of_output_keeps_the_encoding_mark_and_line_ends(string encoding, string mark, bool isNamed)
    {
        string text =
            mark + string.Concat(Enumerable.Range(0, 9000).Select(n => $"line {n} of the кот{(n % 3 == 0 ? "\r" : "")}\n"));
        byte[] stored = Samples.Encode(text, encoding), expected = Samples.Encode(text.Replace("кот", "собака"), encoding);
        string[] command = ["replace", "кот", "собака", .. isNamed ? ["--encoding", encoding] : Array.Empty<string>()];
        string path = _box.Write("f", stored);

        Assert.Equal(expected, _box.Run([.. command, path]).Bytes);
        _box.Input = new Trickle(stored, seed: 1, most: 301);
        Assert.Equal(expected, _box.Run(command).Bytes);
        _box.Run([.. command, "--in-place", path]).Is("");
        Assert.Equal(expected, File.ReadAllBytes(path));
    }

    // Latin-1 stands for the bytes. Shift JIS has two codes for ≒, and 81 before a space is no character.
    [Theory]
    [InlineData("utf-8", "\u00FFa\0\u00C3", "\u00FFb\0\u00C3")]
    [InlineData("utf-16le", "\0\u00D8a\0\0\u00DCx", "\0\u00D8b\0\0\u00DCx")]
    [InlineData("shift_jis", "\u0087\u0090a\u0081\u00E0\u0081 a\u0083a", "\u0087\u0090b\u0081\u00E0\u0081 b\u0083a")]
    public void Bytes_that_do_not_survive_decoding_come_through(string encoding, string stored, string expected)
    {
        Outcome outcome = _box.Pipe(Encoding.Latin1.GetBytes(stored)).Run("replace", "a", "b", "--encoding", encoding);
        Assert.Equal((expected, ""), (Encoding.Latin1.GetString(outcome.Bytes), outcome.Error));
    }

    [Fact]
    public void A_pattern_that_a_code_page_could_hide_gets_a_warning() =>
        _box.Pipe(Samples.Encode("café", "latin1")).Run("replace", "é", "e").Says("caf\uFFFD", 0, "byte 3", "--encoding");

    [Fact]
    public void A_listed_secret_with_a_stray_space_gets_a_warning_that_does_not_show_it()
    {
        _box.Write("list", "red fox\n\npin-42 \n");
        Outcome outcome = _box.Pipe("a red fox, pin-42").Run("replace", "--mask", "#", "-e", "a ", "-f", "list");
        outcome.Says("#, pin-42", 0, "list:3:", "space");
        Assert.DoesNotContain("pin", outcome.Error);
    }

    [Fact]
    public void A_named_archive_is_printed_unpacked_and_a_cut_one_is_an_error()
    {
        byte[] packed = Samples.Gzip(Samples.Utf8("owl\n"));
        _box.Pipe(packed).Run("replace", "owl", "bat").Is("bat\n");
        _box.Pipe(packed[..^8]).Run("replace", "owl", "bat").Says("bat\n", 2, "gzip");
    }

    [Fact]
    public void Output_does_not_depend_on_threads_and_a_missing_file_stops_nothing()
    {
        string[] texts = [.. Enumerable.Range(0, 60).Select(n => $"file {n}\n{Samples.NumberedLines(n * 150)}")];
        for (int n = 0; n < texts.Length; n++)
        {
            _box.Write($"d/{n:D2}", texts[n]);
        }

        string expected = string.Concat(texts).Replace("line", "row");
        _box.Run("replace", "-j1", "line", "row", "d").Is(expected);
        _box.Run("replace", "-j4", "line", "row", "gone", "d").Says(expected, 2, "gone");
    }

    [Fact]
    public void A_live_pipe_gets_all_but_the_start_of_a_secret() => _box.Shell("""
        coproc bodkin replace --mask '#' -e pin-4242
        printf 'a pin-4' >&"${COPROC[1]}"
        IFS= read -r -N 2 -t 60 first <&"${COPROC[0]}"
        printf '242 b\n' >&"${COPROC[1]}"
        IFS= read -r -t 60 rest <&"${COPROC[0]}"
        echo "$first|$rest"
        """).Is("a |# b\n");

    [Fact]
    public void The_output_file_is_not_read()
    {
        _box.Write("d/a", "owl\n");
        _box.Shell("bodkin replace owl bat d > d/out; code=$?; cat d/out; exit $code").Says("bat\n", 2, "d/out", "output");
    }
}
