using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace Bodkin.Cli.Arguments;

/// <summary>
/// Parses a command line with System.CommandLine, after <see cref="GnuSyntax"/> has removed every doubt from it.
/// </summary>
internal static class CommandLine
{
    private const string Summary = """
        Fast string search, for one pattern or a million.

        Examples:
          bodkin find -n needle notes.txt
          bodkin find -iw -f names.txt logs
          bodkin find --help
        """;

    // Not a RootCommand, which would take its name from the file and act on [directives].
    public static Command CreateRoot(IEnumerable<Command> commands)
    {
        var root = new Command("bodkin", Summary)
        {
            new HelpOption("--help") { Recursive = true, Description = "Show help.", Action = new HelpPage() },
            new VersionOption { Description = "Show the version." },
        };
        foreach (var command in commands)
        {
            root.Subcommands.Add(command);
        }

        return root;
    }

    /// <exception cref="CommandException">The line is not valid.</exception>
    public static ParseResult Parse(Command root, string[] args)
    {
        var configuration = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        var parsed = root.Parse(GnuSyntax.Normalize(root, args), configuration);
        return parsed.Errors.Count == 0 ? parsed : throw new CommandException(parsed.Errors[0].Message);
    }

    /// <summary>The command, then those that it is part of, up to the root.</summary>
    public static IEnumerable<Command> AndParents(this Command command)
    {
        for (var each = command; each is not null; each = each.Parents.OfType<Command>().FirstOrDefault())
        {
            yield return each;
        }
    }

    /// <summary>The command's own options, then those that it inherits.</summary>
    public static IEnumerable<Option> AllOptions(this Command command) => command.AndParents()
        .SelectMany(each => each.Options.Where(option => !option.Hidden && (each == command || option.Recursive)));

    /// <summary>Each use of the given options, in the order typed. A flag's value is empty.</summary>
    public static List<(Option Option, string Value)> InOrder(this ParseResult parsed, params Option[] options)
    {
        List<(Option, string)> uses = [];
        var tokens = parsed.Tokens;
        for (int i = 0; i < tokens.Count; i++)
        {
            string name = tokens[i].Value;
            if (tokens[i].Type == TokenType.Option && Array.Find(options, option => option.Name == name) is { } used)
            {
                bool hasValue = i + 1 < tokens.Count && tokens[i + 1].Type == TokenType.Argument;
                uses.Add((used, hasValue ? tokens[i + 1].Value : ""));
            }
        }

        return uses;
    }

    /// <summary>Of options that contradict each other, the one typed last.</summary>
    public static Option? LastOf(this ParseResult parsed, params Option[] options) =>
        parsed.InOrder(options) is [.., var last] ? last.Option : null;

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Refuses a line that has <paramref name="option"/> together with any of the others.</summary>
    public static void Forbid(this ParseResult parsed, Option option, params Option[] others)
    {
        if (parsed.Has(option) && parsed.LastOf(others) is { } other)
        {
            throw new CommandException($"{option.Name} cannot be combined with {other.Name}");
        }
    }
}
