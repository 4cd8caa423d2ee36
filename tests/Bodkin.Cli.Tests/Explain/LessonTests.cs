using Bodkin.Cli.Explaining;

namespace Bodkin.Cli.Tests.Explain;

public sealed class LessonTests
{
    public static TheoryData<string> Names => [.. Algorithm.All.Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_step_tells_the_truth_and_the_steps_add_up_to_the_table(string name)
    {
        var algorithm = Algorithm.Named(name, patternCount: 1);
        var random = new Random(8);
        for (int round = 0; round < 400; round++)
        {
            // In the hash of Rabin-Karp's lesson, Aa collides with BB.
            int[] letters = [.. (round % 2 == 0 ? "aab" : "AaB").Select(letter => (int)letter)];
            int count = algorithm.TakesSeveral ? random.Next(1, 5) : 1;
            int[][] patterns = [.. Enumerable.Range(0, count).Select(_ => random.GetItems(letters, random.Next(1, 7)))];
            var problem = new Problem(patterns, random.GetItems(letters, random.Next(30)));
            var lesson = algorithm.Prepare(problem);
            var tally = new Tally(algorithm, problem);
            Step end = lesson.Steps[^1];

            Assert.Equal(Occurrences(problem), tally.Hits);
            Assert.Equal(tally.Hits, lesson.Hits.OrderBy(hit => (hit.Index, hit.Length, hit.Pattern)));
            Assert.Equal((tally.Comparisons, tally.Lookups, tally.Hits.Length), (end.Comparisons, end.Lookups, end.Hits));
            Assert.All(lesson.Steps, step => CheckMarks(problem, step));
            Assert.All(
                lesson.Steps.Zip(lesson.Steps.Skip(1)), pair => Assert.InRange(Work(pair.Second) - Work(pair.First), 0, 1));
        }
    }

    private static int Work(Step step) => step.Comparisons + step.Lookups;

    private static void CheckMarks(Problem problem, Step step)
    {
        foreach (var (i, mark) in step.Marks.Index().Where(each => each.Item != Step.Untouched))
        {
            Assert.Equal(mark != Step.Unequal, problem.Text[step.Start + i] == problem.Patterns[step.Pattern][i]);
        }
    }

    private static IEnumerable<Hit> Occurrences(Problem problem) =>
        from start in Enumerable.Range(0, problem.Text.Length)
        from pattern in problem.Patterns.Index().OrderBy(each => each.Item.Length)
        where problem.Text.Skip(start).Take(pattern.Item.Length).SequenceEqual(pattern.Item)
        select new Hit(pattern.Index, start, pattern.Item.Length);
}
