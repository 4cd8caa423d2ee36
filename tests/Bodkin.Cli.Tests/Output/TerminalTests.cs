using Bodkin.Cli.Output;
using Bodkin.Cli.Tests.Find;

namespace Bodkin.Cli.Tests.Output;

public sealed class TerminalTests : IDisposable
{
    private const string Colored = "an \e[01;31m\e[Kowl\e[m\e[K\n";
    private readonly Sandbox _box = new() { IsTerminal = true };

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("NO_COLOR", "", "-F", Colored)]
    [InlineData("NO_COLOR", "1", "-F", "an owl\n")]
    [InlineData("NO_COLOR", "1", "--color=always", Colored)]
    [InlineData("TERM", "dumb", "-F", "an owl\n")]
    [InlineData("TERM", "xterm", "--color=never", "an owl\n")]
    public void Colour_follows_the_option_and_then_the_environment(string variable, string value, string option, string output)
    {
        _box.Variables[variable] = value;
        _box.Pipe("an owl\n").Find(option, "owl").Is(output);
    }

    [Fact]
    public void Control_characters_and_invalid_bytes_are_shown_harmlessly()
    {
        _box.Pipe([.. "owl\e[2J\a\r\u009Bé\t"u8, 0xFF, .. "\r\n"u8]).Find("--color=never", "owl")
            .Is(@"owl\x1B[2J\x07\x0D\xC2\x9Bé" + "\t" + @"\xFF" + "\n");
        _box.Pipe("a\eb").Find("--color=never", "-o", "a\eb").Is(@"a\x1Bb" + "\n");
        _box.Pipe("a\eb").Find("--tally", "a\eb").Is("1\t" + @"a\x1Bb" + "\n");
    }

    [Fact]
    public void So_are_file_names()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such name.");
        _box.Write("d/a\e]0;b", "owl");
        _box.Find("--color=never", "-l", "owl", "d").Is(@"d/a\x1B]0;b" + "\n");
    }

    [Fact]
    public void The_bar_shows_the_share_done_and_never_more_than_all()
    {
        var second = TimeSpan.FromSeconds(1);
        Assert.Equal("[######                  ]  25%  50 MB, 50 MB/s", ProgressBar.Render(50_000_000, 200_000_000, second));
        Assert.StartsWith("[########################] 100%", ProgressBar.Render(3, 2, second));
    }
}
