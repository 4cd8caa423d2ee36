using System.Runtime.CompilerServices;

namespace Bodkin.Cli.Tests.Find;

/// <summary>Runs a page's <c>console</c> blocks, in order, in one folder.</summary>
public sealed class ManualTests
{
    [Theory]
    [InlineData("approximate.md")]
    [InlineData("signatures.md")]
    [InlineData("find.md")]
    [InlineData("input.md")]
    public void The_examples_print_what_the_page_shows(string page)
    {
        string[] lines = [.. File.ReadAllText(PathOf(page)).Split("```console\n")[1..]
            .SelectMany(block => block[..block.IndexOf("\n```", StringComparison.Ordinal)].Split('\n'))];
        var parts = lines.ToLookup(line => line is ['$', ' ', ..]);
        Assert.NotEmpty(parts[false]);
        using var box = new Sandbox();
        var outcome = box.Shell(string.Join('\n', parts[true].Select(line => line[2..]).Prepend("exec 2>&1")), "gzip");
        Assert.Equal(parts[false], outcome.Lines);
    }

    private static string PathOf(string page, [CallerFilePath] string source = "") =>
        Path.GetFullPath($"../../../docs/{page}", Path.GetDirectoryName(source)!);
}
