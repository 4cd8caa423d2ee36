using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Tests.Find;

public sealed class BadInputTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("find", "no pattern")]
    [InlineData("find|-e||f", "the pattern is empty")]
    [InlineData("find||f", "the pattern is empty")]
    [InlineData("find|-e|\n|f", "the pattern is empty")]
    [InlineData("find|-e", "-e needs a value")]
    [InlineData("find|owl|missing", "missing: No such file or directory")]
    [InlineData("find|owl|", ": No such file or directory")]
    [InlineData("find|owl|new\nline\e", @"new\x0Aline\x1B: ")]
    [InlineData("find|-f|missing|f", "missing: No such file or directory")]
    [InlineData("find|--hex|abc|f", "'abc' has an odd number of digits")]
    [InlineData("find|--hex|a bc d|f", "odd number of digits")]
    [InlineData("find|--hex|0g|f", "no hex digit")]
    [InlineData("find|--hex| |f", "is empty")]
    [InlineData("find|--hex|-f|f|f", "f:3: the hex pattern 'owl'")]
    [InlineData("find|--hex|-x|00|f", "--hex cannot be combined with --line-regexp")]
    [InlineData("find|--hex|--all-patterns|00|f", "needs -l, -L or -q")]
    [InlineData("find|--json|-v|owl|f", "--json cannot be combined with --invert-match")]
    [InlineData("find|--tally|-c|owl|f", "--tally cannot be combined with --count")]
    [InlineData("find|--match|best|owl|f", "--match needs one of longest, first, all, not 'best'")]
    [InlineData("find|-j0|owl|f", "--threads needs a whole number from 1 up, not '0'")]
    [InlineData("find|-A|x|owl|f", "--after-context needs a whole number")]
    [InlineData("find|--count=2|owl|f", "--count takes no value")]
    [InlineData("find|--files|owl|f", "could be --files-with-matches or --files-without-match")]
    [InlineData("find|--encoding|runic|owl|f", "unknown encoding 'runic'")]
    [InlineData("find|-E|owl|f", "unknown option '-E'")]
    [InlineData("index|info", "DIR is missing; see 'bodkin index info --help'")]
    [InlineData("index|build|ix", "PATH is missing; see 'bodkin index build --help'")]
    [InlineData("index|verify|ix|f", "unexpected argument 'f'; see 'bodkin index verify --help'")]
    [InlineData("seek|owl", "unknown command 'seek'")]
    public void Bad_input_gets_one_line_that_names_the_cause(string typed, string cause)
    {
        _box.Write("f", "00\n\nowl\n");
        _box.Run(typed.Split('|')).Fails(cause);
    }

    [Fact]
    public void One_unreadable_file_does_not_stop_the_others()
    {
        _box.Write("f", "owl\n");
        _box.Find("owl", "missing", "f").Says("f:owl\n", 2, "missing");
        _box.Find("-s", "owl", "missing", "f").Is("f:owl\n", 2);
    }

    [Fact]
    public void An_empty_file_is_no_error()
    {
        _box.Write("f", "");
        _box.Find("é", "f").Is("", 1);
    }

    [Fact]
    public void A_list_past_the_limit_is_refused_unread()
    {
        using (var list = File.Create(_box.Write("list", "owl\n")))
        {
            list.SetLength((1L << 30) + 1);
        }

        _box.Find("-f", "list").Fails("list", "1 GiB");
    }

    [Fact]
    public void An_endless_line_in_a_list_is_refused_just_past_the_limit()
    {
        using var endless = new EndlessLine();
        _box.Input = endless;
        _box.Find("-f", "-", "f").Fails("(standard input): line 3 is longer than the 64 MiB");
        Assert.InRange(endless.Given, 64 << 20, 66 << 20);
    }

    [Fact]
    public void A_zstd_window_past_the_limit_is_refused() =>
        _box.Pipe([0x28, 0xB5, 0x2F, 0xFD, 0, 22 << 3, 9, 0, 0, (byte)'a']).Find("a").Fails("window", "2 GiB");

    [Fact]
    public void A_full_disk_is_one_error() =>
        _box.Shell("echo owl | bodkin find owl > /dev/full").Fails("cannot write the output", "No space left");

    private sealed class EndlessLine : ReadOnlyStream
    {
        public long Given { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            buffer.Fill((byte)'a');
            (Given == 0 ? "owl\r\n\n"u8 : []).CopyTo(buffer);
            Given += buffer.Length;
            return buffer.Length;
        }
    }
}
