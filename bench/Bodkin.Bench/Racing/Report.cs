namespace Bodkin.Bench.Racing;

/// <summary>Runs races and prints Markdown: a table a suite, each row as soon as it is known.</summary>
internal sealed class Report(Settings settings)
{
    private int met;
    private int missed;
    private int faults;

    public static void List(Suite[] suites)
    {
        foreach (Race race in suites.SelectMany(suite => suite.Races))
        {
            Console.WriteLine($"{race.Name,-32} {race.Workload}{(race.OnRequest ? " (only by its full name)" : "")}");
        }
    }

    /// <summary>False if answers differed or Bodkin failed. A missed target is a result, not a fault.</summary>
    public static bool Run(Suite[] suites, Settings settings)
    {
        var report = new Report(settings);
        Console.WriteLine(Machine.Describe());
        Array.ForEach(suites, report.PrintTable);
        Console.WriteLine($"\nTargets: {report.met} met, {report.missed} missed. Races that failed: {report.faults}.");
        return report.faults == 0;
    }

    private void PrintTable(Suite suite)
    {
        bool showsPlan = suite.ShowsPlan || settings.Plan || settings.Alone;
        string[] ceiling = suite.Ceiling is null ? [] : [$"% of {suite.Ceiling}"];
        string[] numbers = ["Found", Contender.Bodkin, .. suite.Rivals, .. ceiling, "Ratio"];
        string[] words = showsPlan ? ["Target", "Result", "Plan"] : ["Target", "Result"];
        Console.WriteLine($"\n### {suite.Heading}\n");
        PrintRow(["Race", "Workload", .. numbers, .. words]);
        PrintRow(["---", "---", .. numbers.Select(_ => "--:"), .. words.Select(_ => "---")]);
        foreach (Race race in suite.Races)
        {
            using var heat = new Heat(withPeers: !settings.Alone);
            string[] cells;
            try
            {
                race.SetUp(heat);
                cells = Cells(suite, race, heat.Run());
            }
            catch (NoResultException error)
            {
                faults += error.IsFault ? 1 : 0;
                cells = [.. numbers.Select(_ => ""), "", error.IsFault ? $"**failed**: {error.Message}" : error.Message];
            }

            string[] plan = showsPlan ? [heat.Plan ?? ""] : [];
            PrintRow([$"`{race.Name}`", race.Workload, .. cells, .. plan]);
        }
    }

    private string[] Cells(Suite suite, Race race, Dictionary<string, Standing> standings)
    {
        Standing bodkin = standings[Contender.Bodkin];
        List<string> ratios = [], targets = [], results = [];
        foreach (Target target in race.Targets)
        {
            double ratio = double.NaN;
            if (target.Rivals.Length > 0)
            {
                if (target.Rivals.Select(standings.GetValueOrDefault).MinBy(rival => rival?.Cost) is not { } best)
                {
                    continue;
                }

                ratio = double.IsFinite(best.Cost)
                    ? best.Cost / bodkin.Cost
                    : throw new NoResultException($"no rival finished; {best.Contender.Name}: {best.Last.Failure}");
                ratios.Add($"{Unit.ThreeDigits(ratio)}×");
            }

            targets.Add(target.Text);
            if (target.IsMet?.Invoke(ratio, suite.Unit.FromCost(bodkin.Cost)) is bool isMet)
            {
                _ = isMet ? met++ : missed++;
                results.Add(isMet ? "met" : "**missed**");
            }
        }

        string[] share = suite.Ceiling is null ? []
            : [standings.TryGetValue(suite.Ceiling, out Standing? most) ? Unit.ThreeDigits(100 * most.Cost / bodkin.Cost) : ""];
        return
        [
            $"{bodkin.Last.Answer?.Count:N0}",
            Figure(bodkin, suite.Unit),
            .. suite.Rivals.Select(rival => Figure(standings.GetValueOrDefault(rival), suite.Unit)),
            .. share,
            string.Join("; ", ratios),
            string.Join("; ", targets),
            string.Join("; ", results),
        ];
    }

    private static string Figure(Standing? standing, Unit unit) =>
        standing is null ? ""
        : !double.IsFinite(standing.Cost) ? standing.Last.Failure!
        : standing.Contender.Note is { Length: > 0 } note ? $"{unit.Format(standing.Cost)} ({note})"
        : unit.Format(standing.Cost);

    private static void PrintRow(string[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|").ReplaceLineEndings(" ")))} |");
}
