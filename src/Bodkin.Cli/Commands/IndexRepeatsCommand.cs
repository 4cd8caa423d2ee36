using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Indexes;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index repeats</c>.</summary>
internal sealed class IndexRepeatsCommand : IndexSubcommand
{
    private const string Summary = """
        Print the passages that occur more than once, longest first, with their places as path:line:offset.

        Examples:
          bodkin index repeats --min-length 200 --limit 20 books.idx
        """;

    private const int DefaultMinLength = 100;

    private readonly Option<long?> _limit = Number("--limit", 0, "Print only the first N passages.");
    private readonly BudgetOptions _budget = new();
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object for each passage, with all of its text.");

    private readonly Option<long?> _minLength = Number(
        "--min-length", 1, $"The shortest passage, in bytes of UTF-8. The default is {DefaultMinLength}.");

    public IndexRepeatsCommand(CommandContext context)
        : base(context, "repeats", Summary) =>
        Array.ForEach<Option>([_minLength, _limit, _json, _budget.Memory, _budget.ThreadCount], Add);

    protected override int Run(ParseResult parsed, string folder)
    {
        using var index = StoredIndex.Open(folder);
        var printer = new RepeatPrinter(index, Context.Output);
        Action<long, long[]> print = parsed.Has(_json) ? printer.WriteJson : printer.WritePlain;
        Context.Progress.Start(index.Text.Length);
        long minLength = parsed.GetValue(_minLength) ?? DefaultMinLength;
        var repeats = new RepeatSearch(index.Text, index.Table, _budget.Read(parsed), Context.Progress.Advance).Find(minLength);
        try
        {
            long left = parsed.GetValue(_limit) ?? long.MaxValue;
            using var each = repeats.GetEnumerator();
            for (; left > 0 && each.MoveNext(); left--)
            {
                Context.Progress.Dispose();
                print(each.Current.Length, each.Current.Positions);
            }
        }
        catch (InsufficientMemoryException failure)
        {
            string other = minLength < RepeatSearch.LongestGram ? " or --min-length" : "";
            throw new CommandException($"{folder}: {failure.Message}; raise --memory{other}");
        }

        return ExitCode.Success;
    }
}
