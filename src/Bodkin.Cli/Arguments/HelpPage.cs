using System.CommandLine;
using System.CommandLine.Invocation;

namespace Bodkin.Cli.Arguments;

/// <summary>
/// Writes <c>--help</c> in the syntax that <see cref="GnuSyntax"/> reads, at one width whatever the terminal. A command's
/// description is a summary, then any further paragraphs, then a block that starts with <c>Examples:</c>.
/// </summary>
internal sealed class HelpPage : SynchronousCommandLineAction
{
    private const string ExamplesHeading = "Examples:";
    private const int Width = 100;
    private const int TextColumn = 30;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var page = parseResult.InvocationConfiguration.Output;
        var command = parseResult.CommandResult.Command;
        string description = DescriptionOf(command);
        int examples = description.IndexOf(ExamplesHeading, StringComparison.Ordinal);
        page.WriteLine((examples < 0 ? description : description[..examples]).TrimEnd());
        page.WriteLine();
        page.WriteLine($"Usage: {Usage(command)}");
        WriteTable(page, "Commands:", command.Subcommands.Select(inner => (inner.Name, SummaryOf(inner))));
        WriteTable(page, "Arguments:", command.Arguments.Select(argument => (argument.Name, argument.Description ?? "")));
        WriteTable(page, "Options:", command.AllOptions().Select(option => (Syntax(option), option.Description ?? "")));
        if (examples >= 0)
        {
            page.WriteLine();
            page.WriteLine(description[examples..].TrimEnd());
        }

        return ExitCode.Success;
    }

    private static string DescriptionOf(Command command) => (command.Description ?? "").ReplaceLineEndings("\n");

    private static string SummaryOf(Command command) =>
        DescriptionOf(command).Split(["\n\n", ExamplesHeading], StringSplitOptions.None)[0].Replace('\n', ' ');

    private static string Usage(Command command)
    {
        var operands = command.Arguments.Select(argument =>
        {
            string name = argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
            return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
        });
        var names = command.AndParents().Reverse().Select(each => each.Name);
        return string.Join(' ', names.Concat(command.Subcommands.Count > 0 ? ["COMMAND", "..."] : ["[OPTIONS]", .. operands]));
    }

    private static string Syntax(Option option)
    {
        string[] names = [.. option.Aliases.Prepend(option.Name).OrderBy(name => name.Length > 2)];
        string value = option.HelpName ?? "VALUE";
        return (names[0].Length > 2 ? "    " : "") + string.Join(", ", names)
            + (GnuSyntax.IsFlag(option) ? "" : GnuSyntax.NeedsValue(option) ? $" {value}" : $"[={value}]");
    }

    private static void WriteTable(TextWriter page, string heading, IEnumerable<(string Term, string Text)> rows)
    {
        var all = rows.ToList();
        if (all.Count == 0)
        {
            return;
        }

        page.WriteLine();
        page.WriteLine(heading);
        int column = Math.Min(TextColumn, all.Max(row => row.Term.Length) + 3);
        foreach (var (term, text) in all)
        {
            string line = $"  {term} ";
            foreach (string word in text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
            {
                if (line.Length + 1 + word.Length > Width || (line.Length > column && line.EndsWith(' ')))
                {
                    page.WriteLine(line.TrimEnd());
                    line = "";
                }

                line = $"{line.PadRight(column)} {word}";
            }

            page.WriteLine(line.TrimEnd());
        }
    }
}
