namespace Bodkin.Cli.Tests.Find;

/// <summary>What only the real program can show: pipes, terminals and signals.</summary>
public sealed class ProcessTests : IDisposable
{
    // Keeps a pipe open until a file shows some text, and leaves a mark if it did so in time.
    private const string Await = """
        await() { for _ in {1..3000}; do grep -qs -- "$1" "$2" && { echo seen > seen; return; }; sleep 0.05; done; }

        """;

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("bodkin find --line-buffered owl > out")]
    [InlineData("script -qfc 'bodkin find owl <&3' /dev/null 3<&0 < /dev/null > out")]
    public void A_live_pipe_is_not_held_back(string command) =>
        _box.Shell(Await + $"(echo owl; await owl out) | {command}; cat seen", "script").Is("seen\n");

    [Fact]
    public void Quiet_does_not_wait_for_the_pipe_to_end() =>
        _box.Shell(Await + "(echo owl; await 0 out) | (bodkin find -q owl; echo $? > out); cat seen").Is("seen\n");

    [Fact]
    public void A_closed_pipe_ends_quietly() =>
        _box.Shell("yes owl | bodkin find owl | head -1; echo ${PIPESTATUS[1]}").Is("owl\n0\n");

    [Fact]
    public void A_closed_standard_input_is_an_error_and_not_some_other_file() =>
        _box.Shell("bodkin find -q a <&-").Fails("(standard input): Bad file descriptor");

    [Fact]
    public void Long_work_shows_progress_on_a_terminal_and_ctrl_c_ends_it()
    {
        var outcome = _box.Shell(
            Await + """
                truncate -s 1T holes
                # The terminal's own echo of ^C, and its flush, would race with the erasing.
                search='stty -echo noflsh; exec bodkin find -j1 -ac owl holes'
                (await MB/s out; printf '\003') | TERM=vt100 script -qefc "$search" /dev/null > out
                echo $?; cat seen; tail -c 4 out
                """,
            "script",
            "stty");
        outcome.Is("130\nseen\n\r\e[K");
    }

    [Fact]
    public void Names_and_patterns_need_not_be_utf8() =>
        Assert.Equal(
            [.. "d/caf"u8, 0xE9, (byte)':', 0xFF, (byte)'\n'],
            _box.Shell(@"mkdir d; printf '\377\n' > d/$'caf\351'; bodkin find $'\377' d").Bytes);

    [Fact]
    public void Named_pipes_and_files_without_a_size_are_read() =>
        _box.Shell("bodkin find -ch -e Name: -f <(echo owl) <(echo owl) /proc/self/status").Is("1\n1\n");

    [Fact]
    public void Standard_input_is_left_after_the_last_line_allowed()
    {
        _box.Write("f", "owl 1\nowl 2\nrest\n");
        _box.Shell("(bodkin find -m1 owl; echo --; cat) < f").Is("owl 1\n--\nowl 2\nrest\n");
    }
}
