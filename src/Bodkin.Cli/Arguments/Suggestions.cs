using System.CommandLine;

namespace Bodkin.Cli.Arguments;

/// <summary>
/// Completes the last word of a command line. Shells ask with <c>bodkin [suggest] LINE</c>, or <c>[suggest:CURSOR]</c>, which is
/// also how dotnet-suggest asks. No answer means that the shell should offer files.
/// </summary>
internal static class Suggestions
{
    /// <summary>The line up to the cursor if the arguments ask for its completion, else null.</summary>
    public static string? RequestedLine(string[] args)
    {
        const string Positioned = "[suggest:";
        if (args is not [var directive, .. var rest])
        {
            return null;
        }

        string line = rest is [var first, ..] ? first : "";
        return directive == "[suggest]" ? line
            : directive.StartsWith(Positioned, StringComparison.Ordinal)
                && uint.TryParse(directive.AsSpan(Positioned.Length).TrimEnd(']'), out uint cursor)
                ? (cursor > line.Length ? line + ' ' : line[..(int)cursor])
                : null;
    }

    /// <summary>Whole words that could stand in the place of the line's last.</summary>
    public static IEnumerable<string> For(Command root, string line)
    {
        string[] words = line.Split(' ', '\t');
        string last = words[^1];
        var command = root;
        Option? awaitsValue = null;
        foreach (string word in words[..^1].Where(word => word.Length > 0))
        {
            if (awaitsValue is null && word == "--")
            {
                return [];
            }

            awaitsValue =
                awaitsValue is null && Find(command, word) is { } option && GnuSyntax.NeedsValue(option) ? option : null;
            command = command.Subcommands.FirstOrDefault(inner => inner.Name == word) ?? command;
        }

        var candidates = awaitsValue is not null ? ChoicesOf(awaitsValue)
            : last.Split('=') is [var name, _] && Find(command, name) is { } named ? ChoicesOf(named).Select(c => $"{name}={c}")
            : last.StartsWith('-') ? command.AllOptions().SelectMany(option => option.Aliases.Prepend(option.Name))
            : command.Subcommands.Select(inner => inner.Name).Concat(command.Arguments.SelectMany(ChoicesOf));
        return candidates.Where(word => word.StartsWith(last, StringComparison.Ordinal)).Order(StringComparer.Ordinal);
    }

    private static Option? Find(Command command, string name) =>
        command.AllOptions().FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private static IEnumerable<string> ChoicesOf(Symbol symbol) => symbol is Option option && GnuSyntax.IsFlag(option)
        ? []
        : symbol.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty).Select(item => item.Label);
}
