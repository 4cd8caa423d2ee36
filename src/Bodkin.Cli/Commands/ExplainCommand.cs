using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Explaining;
using Bodkin.Cli.Input;
using Bodkin.Cli.Reports;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin explain</c>: the classic algorithms at work.</summary>
internal sealed class ExplainCommand : Command
{
    private const string Summary = """
        Watch the classic search algorithms work, step by step.

        Examples:
          bodkin explain ababc abababcababc
          bodkin explain --algorithm kmp ababc abababcababc
          bodkin explain --html race.html -e he -e she -e hers ushers
        """;

    private readonly CommandContext _context;
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object for each algorithm.");
    private readonly Option<string> _html =
        Cli.Arguments.Options.Text("--html", "FILE", "Also write a page on which two algorithms race.");

    private readonly Option<string[]> _patterns = Texts(
        "--regexp", "PATTERN", "A pattern, as plain text. Repeat it for the algorithms that take several.", "-e");

    private readonly Option<string[]> _algorithms = Texts(
        "--algorithm",
        "NAME",
        $"Print each step of one of {Algorithm.NamesOf(Algorithm.All)}. With --html or --json, choose it. Can be repeated.");

    private readonly Argument<string?> _first = new("PATTERN")
    {
        Description = "What to find. With -e, leave it out.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string[]> _rest = new("TEXT") { Description = "One text: itself, not the name of a file." };

    public ExplainCommand(CommandContext context)
        : base("explain", Summary)
    {
        _context = context;
        Add(_first);
        Add(_rest);
        _algorithms.CompletionSources.Add([.. Algorithm.All.Select(algorithm => algorithm.Name)]);
        Array.ForEach<Option>([_patterns, _algorithms, _html, _json, ThreadLimit()], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string[] names = parsed.GetValue(_algorithms) ?? [];
        string? page = parsed.GetValue(_html);
        bool printsSteps = names.Length > 0 && page is null && !parsed.Has(_json);
        var problem = ReadProblem(parsed, showsSteps: printsSteps || page is not null);
        int count = problem.Patterns.Length;
        Algorithm[] chosen = names.Length == 0
            ? Algorithm.For(count)
            : [.. names.Distinct().Select(name => Algorithm.Named(name, count))];
        if (page is not null)
        {
            PageFile.Claim(page, _context.Host.Files)
                .Write(file => ExplainPage.Write(file, problem, chosen), _context.Messages);
        }

        if (printsSteps)
        {
            new StepWriter(_context.Output, problem).Write(chosen);
        }
        else if (parsed.Has(_json))
        {
            SummaryWriter.WriteJson(_context.Output, Array.ConvertAll(chosen, algorithm => new Tally(algorithm, problem)));
        }
        else
        {
            SummaryWriter.WriteTable(_context.Output, Array.ConvertAll(chosen, algorithm => new Tally(algorithm, problem)));
        }

        return _context.Finish();
    }

    private Problem ReadProblem(ParseResult parsed, bool showsSteps)
    {
        string[] operands = parsed.GetValue(_first) is { } first ? [first, .. parsed.GetValue(_rest) ?? []] : [];
        string[] given = parsed.GetValue(_patterns) ?? [];
        if (operands.Length != (given.Length > 0 ? 1 : 2))
        {
            string needed = given.Length > 0 ? "with -e, explain needs only a text" : "explain needs a pattern and a text";
            throw new CommandException(
                $"{needed}, but got {Wording.Count(operands.Length, "argument")}; see 'bodkin explain --help'");
        }

        var reader = new PatternReader(_context);
        Array.ForEach([.. given, .. operands[..^1]], reader.AddArgument);
        byte[][] patterns = [.. Enumerable.Range(0, reader.Patterns.Count).Select(i => reader.Patterns[i].ToArray())];
        return Problem.Create(patterns, operands[^1], showsSteps);
    }
}
