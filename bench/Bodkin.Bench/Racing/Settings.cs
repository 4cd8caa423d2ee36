namespace Bodkin.Bench.Racing;

/// <summary>The command line.</summary>
internal sealed record Settings(string[] Words, bool Alone, bool Plan, bool List)
{
    private static readonly string[] Flags = ["--alone", "--plan", "--list"];

    public static Settings Parse(string[] arguments)
    {
        if (arguments.Except(Flags).FirstOrDefault(argument => argument.StartsWith('-')) is { } unknown)
        {
            throw new BenchException($"unknown option {unknown}; the options are {string.Join(", ", Flags)}");
        }

        return new(
            [.. arguments.Except(Flags)],
            Alone: arguments.Contains("--alone"),
            Plan: arguments.Contains("--plan"),
            List: arguments.Contains("--list"));
    }

    /// <summary>The suites, cut down to the races whose names start with one of the words. No words select all.</summary>
    public Suite[] Select(Suite[] suites)
    {
        if (Words.FirstOrDefault(word => !suites.SelectMany(suite => suite.Races).Any(race => Selects(word, race))) is { } idle)
        {
            throw new BenchException($"no race's name starts with '{idle}'; --list prints the names");
        }

        return
        [
            .. suites
                .Select(suite => suite with { Races = [.. suite.Races.Where(IsSelected)] })
                .Where(suite => suite.Races.Length > 0),
        ];
    }

    private bool IsSelected(Race race) => Words.Length == 0 ? List || !race.OnRequest : Words.Any(word => Selects(word, race));

    private static bool Selects(string word, Race race) =>
        race.OnRequest ? race.Name == word : race.Name.StartsWith(word, StringComparison.Ordinal);
}
