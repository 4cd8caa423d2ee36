namespace Bodkin.Bench.Publishing;

/// <summary>
/// docs/performance.md, which is also the only store of the published figures. Its region <c>machine</c> says what they were
/// measured on; any other is labelled with prefixes, and holds the tables of the suites whose first race starts with one.
/// </summary>
internal sealed class PerformancePage(Suite[] suites)
{
    public const string Path = "docs/performance.md";

    private const string ChartPath = "docs/images/set-size.svg";
    private const string MachineLabel = "machine";

    public static bool IsOfAnotherMachine => NamesAnotherMachine(Read());

    public static bool HasPlaceFor(Suite suite) => Read().Regions.Any(region => Holds(region.Label, suite));

    /// <summary>Replaces old rows with new ones, and draws the chart again. Figures of another machine are dropped.</summary>
    public void Record(IEnumerable<Table> measured)
    {
        // Read anew, since the prose may be edited while the races run.
        MarkedText page = Read();
        Dictionary<string, Table> tables = page.Regions
            .Where(_ => !NamesAnotherMachine(page))
            .SelectMany(region => Table.Parse(region.Body.Split('\n')))
            .DistinctBy(table => table.Heading)
            .ToDictionary(table => table.Heading);
        foreach (Table table in measured)
        {
            tables[table.Heading] = table.Over(tables.GetValueOrDefault(table.Heading));
        }

        Write(Path, page.Fill(label => label == MachineLabel ? Machine.Describe() : Body(label, tables)));
        if (SetSizeChart.Draw(tables) is { } chart)
        {
            Write(ChartPath, chart);
        }
    }

    private string Body(string label, Dictionary<string, Table> tables) => string.Join(
        "\n\n",
        from suite in suites
        where Holds(label, suite)
        from edition in Edition.Of(suite)
        let table = tables.GetValueOrDefault(edition.Heading)?.Only(suite.Races.Select(race => race.Name))
        where table is { Rows.Length: > 0 }
        select table);

    private static bool NamesAnotherMachine(MarkedText page) =>
        page.Regions.Any(region => region is (MachineLabel, not "") && region.Body != Machine.Describe());

    private static bool Holds(string label, Suite suite) =>
        label.Split(' ').Any(prefix => suite.Races[0].Name.StartsWith(prefix, StringComparison.Ordinal));

    private static MarkedText Read()
    {
        var page = new MarkedText(File.Exists(Path) ? File.ReadAllText(Path).ReplaceLineEndings("\n") : "");
        return page.Regions.Any(region => region.Label == MachineLabel)
            ? page
            : throw new BenchException($"found no {Path} with a region '{MachineLabel}'; publish from the repository's root");
    }

    // An interrupted run must not leave half a page.
    private static void Write(string path, string text)
    {
        File.WriteAllText($"{path}.part", text);
        File.Move($"{path}.part", path, overwrite: true);
    }
}
