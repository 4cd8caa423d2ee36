using System.CommandLine;
using Bodkin.Indexing;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index merge</c>.</summary>
internal sealed class IndexMergeCommand : IndexSubcommand
{
    private const string Summary = """
        Join other indexes to an index, without sorting again.

        DIR is created if need be, and the others are left as they are. Of documents with the same path, the last one stays.

        Examples:
          bodkin index merge all.idx part1.idx part2.idx
        """;

    private readonly Argument<string[]> _others =
        new("OTHER") { Description = "The indexes to copy.", Arity = ArgumentArity.OneOrMore };

    public IndexMergeCommand(CommandContext context)
        : base(context, "merge", Summary)
    {
        Add(_others);
        Add(ThreadLimit());
    }

    protected override int Run(ParseResult parsed, string folder)
    {
        AllowLocking();
        // Each is opened before any is copied, so that a wrong name costs no time.
        var others = Array.ConvertAll(parsed.GetRequiredValue(_others), name =>
        {
            using var other = StoredIndex.Open(NotEmpty(name));
            return (Name: name, other.Kind, other.Text.Length);
        });
        using var writer = StoredIndexWriter.OpenOrCreate(folder, new() { Kind = others[0].Kind });
        if (Array.FindIndex(others, other => other.Kind != writer.Kind) is >= 0 and var odd)
        {
            throw new CommandException($"{others[odd].Name}: an index of DNA and an index of text cannot be merged");
        }

        Context.Progress.Start(others.Sum(other => other.Length));
        foreach (var (name, _, length) in others)
        {
            using var other = StoredIndex.Open(name);
            writer.Merge(other);
            Context.Progress.Advance(length);
        }

        writer.Commit();
        if (writer.ReplacedByCommit is > 0 and var replaced)
        {
            Context.Messages.Warning(
                $"{replaced} {(replaced == 1 ? "document was" : "documents were")} replaced by a later one with the same path");
        }

        return ExitCode.Success;
    }
}
