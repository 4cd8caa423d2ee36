using System.CommandLine;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Cli.Arguments;

/// <summary>The options that give patterns: <c>-e</c> and <c>-f</c>.</summary>
internal sealed class PatternOptions
{
    private readonly Option<string[]> _pattern = Options.Texts(
        "--regexp", "PATTERN", "A pattern: plain text, never a regular expression. Can be repeated.", "-e");

    private readonly Option<string[]> _file = Options.Texts(
        "--file", "FILE", "Take patterns from FILE, one a line. Can be repeated.", "-f");

    public Option[] All => [_pattern, _file];

    public bool AreGiven(ParseResult parsed) => parsed.Has(_pattern) || parsed.Has(_file);

    /// <summary>Adds the patterns in the order typed.</summary>
    public void Read(ParseResult parsed, PatternReader patterns, TextEncoding? listEncoding)
    {
        foreach (var (option, value) in parsed.InOrder(_pattern, _file))
        {
            if (option == _pattern)
            {
                patterns.AddArgument(value);
            }
            else
            {
                patterns.AddFile(value, listEncoding);
            }
        }
    }
}
