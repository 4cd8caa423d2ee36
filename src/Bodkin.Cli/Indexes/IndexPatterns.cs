using System.CommandLine;
using System.Text;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;
using Bodkin.Engines;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using Bodkin.Sequences;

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

    /// <summary>The patterns as the index would hold them: DNA is stored in upper case, with T for U.</summary>
    public static PatternList<byte> AsStored(PatternList<byte> patterns, StoredIndex index)
    {
        if (index.Kind != IndexKind.Dna)
        {
            return patterns;
        }

        var stored = new PatternList<byte>(patterns.Count, patterns.TotalLength);
        for (int pattern = 0; pattern < patterns.Count; pattern++)
        {
            Nucleotides.Normalize(patterns[pattern], stored.Append(patterns.LengthOf(pattern)));
        }

        return stored;
    }

    public void AddTo(Command command)
    {
        command.Add(_arguments);
        Array.ForEach([.. _options.All, _encodings.List], command.Add);
    }

    public PatternList<byte> Read(ParseResult parsed, CommandContext context, StoredIndex index)
    {
        var patterns = new PatternReader(context);
        string[] arguments = parsed.GetValue(_arguments) ?? [];
        if (arguments.Length == 0 && !_options.AreGiven(parsed))
        {
            throw new CommandException($"no pattern; see 'bodkin index {parsed.CommandResult.Command.Name} --help'");
        }

        Array.ForEach(arguments, patterns.AddArgument);
        _options.Read(parsed, patterns, _encodings.ForLists(parsed));
        if (!Ascii.IsValid(patterns.Patterns.Units.AsSpan(0, patterns.Patterns.TotalLength)))
        {
            WarnOfOtherEncodings(index, context);
        }

        return patterns.Patterns;
    }

    private static void WarnOfOtherEncodings(StoredIndex index, CommandContext context)
    {
        StoredDocument[] doubtful = [.. index.Table.Live.Where(document => document.Traits.HasFlag(DocumentTraits.NotUtf8))];
        if (doubtful.Length > 0)
        {
            string others = doubtful.Length > 1 ? $" and {doubtful.Length - 1} more" : "";
            context.Messages.Warning($"{OsText.GetString(doubtful[0].Name)}{others}: not valid UTF-8, so non-ASCII patterns "
                + "may be missed; add such a file again with --encoding");
        }
    }
}
