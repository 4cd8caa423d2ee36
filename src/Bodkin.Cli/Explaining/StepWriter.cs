using Bodkin.Cli.Output;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining;

/// <summary>
/// Prints a lesson: its tables, then a picture for each place where the pattern stands, and what happened there.
/// </summary>
internal sealed class StepWriter(OutputBuffer output, Problem problem)
{
    private const string Indent = "  ";

    // With the labels, so many characters fill 80 columns.
    private const int ShownLength = 32;
    private const int Margin = 4;

    public void Write(Algorithm[] algorithms)
    {
        WriteLesson(algorithms[0]);
        foreach (var algorithm in algorithms[1..])
        {
            output.WriteLine();
            WriteLesson(algorithm);
        }
    }

    private void WriteLesson(Algorithm algorithm)
    {
        var lesson = algorithm.Prepare(problem);
        output.WriteLine(algorithm.Title);
        output.WriteLine(lesson.Idea);
        output.WriteLine(
            $"Marks: {Step.Equal} equal, {Step.Unequal} different, {Step.Known} known without comparing, ^ looked up.");
        Array.ForEach(lesson.Tables, WriteTable);
        foreach (var scene in lesson.Steps.Index().Skip(1).GroupBy(step => step.Item.Scene))
        {
            var (first, last) = (scene.First().Index, scene.Last().Index);
            output.WriteLine();
            string place = lesson.Steps[last] is { Marks.Length: > 0, Start: int start } ? $", pattern at {start}" : "";
            output.WriteLine((first == last ? $"Step {first}" : $"Steps {first}-{last}") + place);
            WritePicture(lesson.Steps[last]);

            // The marks already show a comparison that matched and led to nothing else.
            foreach (var (_, step) in scene.Where(each => each.Item.Outcomes.Length > 0 || !IsPlainMatch(each.Item)))
            {
                Array.ForEach([step.Action, .. step.Outcomes], sentence => output.WriteLine(Indent + sentence));
            }
        }

        var end = lesson.Steps[^1];
        output.WriteLine();
        output.WriteLine(
            $"{Count(end.Comparisons, "comparison")}, {Count(end.Lookups, "lookup")}. {SummaryWriter.Describe(lesson.Hits)}");
    }

    private static bool IsPlainMatch(Step step) => step.Cursor is int cursor && MarkAt(step, cursor) == Step.Equal;

    private static char MarkAt(Step step, int place) =>
        IsUnderPattern(step, place) ? step.Marks[place - step.Start] : Step.Untouched;

    private static bool IsUnderPattern(Step step, int place) => place >= step.Start && place < step.Start + step.Marks.Length;

    private void WriteTable(Table table)
    {
        string[][] rows = [table.Header, .. table.Entries];
        if (table.RunsAcross)
        {
            rows = [.. table.Header.Select((_, field) => Array.ConvertAll(rows, row => row[field]))];
        }

        output.WriteLine();
        output.WriteLine(table.Title);
        output.WriteColumns(rows, Indent, gap: 2);
    }

    private void WritePicture(Step step)
    {
        int end = Math.Max(problem.Text.Length, step.Start + step.Marks.Length);
        int shown = Math.Max(ShownLength, step.Marks.Length + (2 * Margin));
        int from = Math.Max(0, Math.Min(step.Start - ((shown - step.Marks.Length) / 2), end - shown));
        int to = Math.Min(end, from + shown);
        string[] Row(string label, Func<int, string> cell) =>
            [label.PadRight(8), .. Enumerable.Range(from, to - from).Select(cell)];

        string[] text = Row("text", place => place < problem.Text.Length ? Glyph(problem.Text[place]) : "");
        text[1] = from > 0 ? "…" : text[1];
        text[^1] = to < end ? "…" : text[^1];
        List<string[]> rows =
        [
            text,
            Row("pattern", place => IsUnderPattern(step, place) ? Glyph(problem.Patterns[step.Pattern][place - step.Start]) : ""),
            Row("", place => MarkAt(step, place) switch
            {
                Step.Untouched or Step.Known when place == step.Cursor => "^",
                var mark => $"{mark}",
            }),
        ];
        if (step.Bracket is { } bracket)
        {
            rows.Insert(0, Row(bracket.Label, place => place >= bracket.From && place < bracket.To ? "_" : ""));
        }

        output.WriteColumns([.. rows], Indent, gap: 1);
    }
}
