using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Commands;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Tests.Arguments;

/// <summary>
/// Pins every command's help, and so its flags, to a file in Help/. To accept a change, run
/// <c>dotnet test tests/Bodkin.Cli.Tests --filter HelpTests -e BODKIN_UPDATE_HELP=1</c>.
/// </summary>
public sealed partial class HelpTests : IDisposable
{
    private static readonly bool IsUpdating = Environment.GetEnvironmentVariable("BODKIN_UPDATE_HELP") == "1";
    private readonly Sandbox _box = new();

    public static TheoryData<string> Commands => [.. NamesFrom(CreateRoot(), "bodkin")];

    public void Dispose() => _box.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_help_is_as_pinned(string command)
    {
        var help = HelpOf(command);
        if (IsUpdating)
        {
            File.WriteAllText(Path.Join(SnapshotFolder(), SnapshotName(command)), help.Output);
        }

        help.Is(File.ReadAllText(Path.Join(SnapshotFolder(), SnapshotName(command))));
    }

    [Fact]
    public void No_pinned_command_has_gone()
    {
        var pinned = Directory.GetFiles(SnapshotFolder()).Select(Path.GetFileName);
        Assert.Empty(pinned.Except(NamesFrom(CreateRoot(), "bodkin").Select(SnapshotName)));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_help_has_examples_that_the_parser_accepts(string command)
    {
        string[] examples = [.. HelpOf(command).Lines.SkipWhile(line => line != "Examples:")];
        Assert.Contains(examples, example => example.Contains(command + ' '));
        foreach (Match call in Call().Matches(string.Join('\n', examples)))
        {
            string[] args = [.. call.Groups["word"].Captures.Select(word => word.Value.Trim('\'', '"'))];
            Assert.Empty(CommandLine.Parse(CreateRoot(), args).UnmatchedTokens);
        }
    }

    [Fact]
    public void Help_comes_with_no_arguments_and_for_h_where_that_is_free()
    {
        _box.Run().Is(HelpOf("bodkin").Output);
        _box.Run("completion", "-h").Is(HelpOf("bodkin completion").Output);
    }

    // The command and its words, up to anything that the shell would act on.
    [GeneratedRegex("""(?<=[ (])bodkin(?: +(?<word>'[^']*'|"[^"]*"|[^\s'"|<>)#;&]+))+""")]
    private static partial Regex Call();

    private static Command CreateRoot() => CommandLine.CreateRoot(CommandList.Create(new CommandContext(Host.Current), []));

    private static IEnumerable<string> NamesFrom(Command command, string name) =>
        command.Subcommands.SelectMany(inner => NamesFrom(inner, $"{name} {inner.Name}")).Prepend(name);

    private static string SnapshotName(string command) => command.Replace(' ', '-') + ".txt";

    private static string SnapshotFolder([CallerFilePath] string source = "") => Path.Join(Path.GetDirectoryName(source), "Help");

    private Outcome HelpOf(string command) => _box.Run([.. command.Split(' ')[1..], "--help"]);
}
