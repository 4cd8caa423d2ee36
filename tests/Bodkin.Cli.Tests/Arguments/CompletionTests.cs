namespace Bodkin.Cli.Tests.Arguments;

public sealed class CompletionTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("bodkin fi", "find")]
    [InlineData("bodkin --", "--help --version")]
    [InlineData("bodkin find --ex", "--exclude --exclude-dir")]
    [InlineData("bodkin  find -n owl --he", "--help --hex")]
    [InlineData("bodkin find --match ", "all first longest")]
    [InlineData("bodkin find --match=l", "--match=longest")]
    [InlineData("bodkin find --color=a", "--color=always --color=auto")]
    [InlineData("bodkin completion ", "bash fish zsh")]
    [InlineData("bodkin find --color ", "")]
    [InlineData("bodkin find --count=", "")]
    [InlineData("bodkin find -f ", "")]
    [InlineData("bodkin find -e --he", "")]
    [InlineData("bodkin find -- --he", "")]
    [InlineData("bodkin find -e -- --tal", "--tally")]
    [InlineData("bodkin find owl ", "")]
    public void The_last_word_is_completed(string line, string words) =>
        Assert.Equal(words, string.Join(' ', _box.Run("[suggest]", line).Lines));

    [Fact]
    public void Only_the_text_before_the_cursor_counts() => _box.Run("[suggest:9]", "bodkin fi --json").Is("find\n");

    [Fact]
    public void An_unknown_shell_is_refused() => _box.Run("completion", "csh").Fails("bash, zsh, fish", "'csh'");

    [Theory]
    [InlineData("bash", "bash --norc", "source <(bodkin completion bash)")]
    [InlineData("zsh", "zsh -f", "source <(bodkin completion zsh)")]
    public void Tab_completes_commands_options_values_and_files(string shell, string start, string load)
    {
        _box.Write("haystack.txt", "an OWL\n");
        _box.Write("keys", $"{load}\nbodkin fin\t--ignore-c\t--match=fi\t--only-m\towl hays\t> found\nexit\n");
        // The keys wait for the prompt, since a shell that is starting may drop them.
        string script = $$"""
            (until [ -s screen ]; do sleep 0.05; done; cat keys) | HOME=$PWD TERM=vt100 script -qfc '{{start}}' /dev/null > screen
            cat found
            """;
        _box.Shell(script, "script", shell).Is("OWL\n");
    }

    [Fact]
    public void Fish_completes_commands_values_and_files()
    {
        _box.Write("haystack.txt", "");
        _box.Write("ask", """
            bodkin completion fish | source
            for line in 'bodkin fin' 'bodkin find --match fi' 'bodkin find --ignore-c' 'bodkin find owl hays'
                complete --do-complete $line
            end
            """);
        _box.Shell("HOME=$PWD fish --no-config ask", "fish").Is("find\nfirst\n--ignore-case\nhaystack.txt\n");
    }
}
