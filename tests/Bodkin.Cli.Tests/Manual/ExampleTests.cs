using System.Text.RegularExpressions;

namespace Bodkin.Cli.Tests.Manual;

/// <summary>Runs the manual's examples, by the rules in docs/architecture.md.</summary>
public sealed partial class ExampleTests
{
    public static TheoryData<string> Pages => [.. Page.All.Where(page => new Page(page).Examples.Any(IsRunnable))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_examples_print_what_the_page_shows(string page)
    {
        using var box = new Sandbox();
        foreach (Example example in new Page(page).Examples.Where(IsRunnable))
        {
            string? fault = FaultOf(example, box);
            Assert.True(fault is null, fault);
        }
    }

    [Theory]
    [InlineData("csharp", "Console.WriteLine(1); // 2", null)]
    [InlineData("csharp", "Console.WriteLine(1);", "2\n")]
    [InlineData("csharp", "_ = Bodkin.Searcher.VectorBits;", null)]
    [InlineData("csharp", "Bodkin.Searcher.Create(\"\");", null)]
    [InlineData("console", "$ echo 1\n2", null)]
    [InlineData("sh", "printf 1; false; true", null)]
    public void A_wrong_example_is_noticed(string language, string code, string? output)
    {
        using var box = new Sandbox();
        Assert.NotNull(FaultOf(new Example("here", language, code, output), box));
    }

    [Fact]
    public void The_commands_that_build_and_install_in_the_README_are_ones_that_CI_runs()
    {
        string scripts = string.Concat(Repository.Files(".ci", "*").Select(Repository.Read));
        string[] commands = [.. new Page("README.md").Examples.Where(example => example.Language == "sh")
            .SelectMany(example => example.Code.Split('\n'))];
        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.Contains(command, scripts));
    }

    private static bool IsRunnable(Example example) =>
        example.Language is "csharp" or "console"
        || (example.Language == "sh" && example.Code.StartsWith("printf ", StringComparison.Ordinal));

    private static string? FaultOf(Example example, Sandbox box)
    {
        (Outcome outcome, string? shown) = example.Language switch
        {
            "csharp" => (CSharpProgram.Run(example.Code, box.Folder), example.Output ?? OutputInComments(example.Code)),
            "console" => RunSession(example.Code, box),
            _ => (box.Shell($"set -e\n{example.Code}"), example.Output),
        };
        return outcome.ExitCode != 0 ? $"{example.Place} failed:\n{outcome.Error}"
            : shown is not null && shown != outcome.Output ? $"{example.Place} shows\n{shown}but prints\n{outcome.Output}"
            : null;
    }

    // A session may show a command that fails, so only what it prints counts.
    private static (Outcome, string) RunSession(string session, Sandbox box)
    {
        var lines = session.Split('\n').ToLookup(line => line is ['$', ' ', ..]);
        string script = string.Join('\n', ["exec 2>&1", .. lines[true].Select(line => line[2..]), "exit 0"]);
        return (box.Shell(script, "gzip"), string.Concat(lines[false].Select(line => line + '\n')));
    }

    private static string? OutputInComments(string code) => CommentedWrite().Matches(code) is { Count: > 0 } writes
        ? string.Concat(writes.Select(write => write.Groups[1].Value.Replace(", then ", "\n") + '\n'))
        : null;

    [GeneratedRegex(@"Console\.WriteLine\(.*\); +// (.*)")]
    private static partial Regex CommentedWrite();
}
