using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Input;
using Bodkin.Engines;

namespace Bodkin.Cli.Indexes;

/// <summary>The arguments and options that give a query of an index its patterns.</summary>
internal sealed class IndexPatterns
{
    private readonly PatternOptions _options = new();
    private readonly EncodingOptions _encodings = new();

    private readonly Argument<string[]> _arguments = new("PATTERN")
    {
        Description = "Text to look up, exactly as it is written. These come before the patterns of -e and -f.",
    };

    public void AddTo(Command command)
    {
        command.Add(_arguments);
        Array.ForEach([.. _options.All, _encodings.List], command.Add);
    }

    public PatternList<byte> Read(ParseResult parsed, CommandContext context)
    {
        var patterns = new PatternReader(context);
        string[] arguments = parsed.GetValue(_arguments) ?? [];
        if (arguments.Length == 0 && !_options.AreGiven(parsed))
        {
            throw new CommandException($"no pattern; see 'bodkin index {parsed.CommandResult.Command.Name} --help'");
        }

        Array.ForEach(arguments, patterns.AddArgument);
        _options.Read(parsed, patterns, _encodings.ForLists(parsed));
        return patterns.Patterns;
    }
}
