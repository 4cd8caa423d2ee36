namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin suggest</c> against aspell, both with the same dictionary and on one thread.</summary>
internal static class SuggestCommandSuite
{
    private const int Words = 10_000;

    // aspell takes seconds for each run, and answers the same each time, so one run gives its time and its answers.
    private static readonly Dictionary<string, (Lap Lap, ILookup<string, string> Suggestions)> AspellRuns = [];

    public static Suite Speed => new(
        "bodkin suggest -j 1, whole process",
        new Unit("ms for 10,000 words", seconds => seconds * 1e3),
        ["aspell"],
        [
            new("cli/suggest-10k", "10,000 misspellings, 350,000 words", heat => Time(heat, Words, 1), Target.Compare("aspell")),
            new("cli/suggest-rate", "the same; Bodkin takes them ten times",
                heat => Time(heat, Words, 10), Target.AtLeast(20, "aspell")),
            new("cli/suggest-ready", "ms for one word, against aspell's 10,000",
                heat => Time(heat, 1, 1), Target.AtLeast(10, "aspell")),
        ]);

    public static Suite Quality => new(
        "bodkin suggest, 10,000 real misspellings and wamerican",
        new Unit("% of fixes", cost => 100 / cost),
        ["aspell"],
        [
            new("cli/suggest-first", "the fix comes first", heat => Judge(heat, 1), Target.AtLeast(1, "aspell")),
            new("cli/suggest-five", "the fix is in the top five",
                heat => Judge(heat, 5), new Target("≥ 94%", [], (_, share) => share >= 94)),
        ]);

    /// <summary>
    /// The answer counts the words whose best suggestion is as near as their fix: all with a fix within two edits.
    /// </summary>
    private static void Time(Heat heat, int count, int rounds)
    {
        var race = new ProcessRace(heat) { LimitSeconds = 60 };
        string dictionary = Cache.Existing("words-huge.txt");
        var pairs = Misspellings.For(dictionary, Words);
        var reachable = pairs[..count].Where(pair => Misspellings.Distance(pair.Typed, pair.Meant) <= 2).ToList();
        Lap Run()
        {
            (Lap lap, var suggestions) =
                Suggest(race, dictionary, [.. Enumerable.Repeat(pairs[..count], rounds).SelectMany(all => all)]);
            return lap with
            {
                Answer = new(reachable.Count(pair => suggestions[pair.Typed].Take(1).Any(best =>
                    Misspellings.Distance(pair.Typed, best.ToLowerInvariant())
                    <= Misspellings.Distance(pair.Typed, pair.Meant)))),
            };
        }

        heat.Enter(new(Contender.Bodkin, Run) { Expected = new(reachable.Count), Work = rounds });
        if (heat.WithPeers)
        {
            heat.Enter(new("aspell", () => Aspell(race, dictionary, pairs).Lap) { Note = "one run" });
        }
    }

    /// <summary>The cost is the number of misspellings for each fix found.</summary>
    private static void Judge(Heat heat, int top)
    {
        var race = new ProcessRace(heat) { LimitSeconds = 60 };
        string dictionary = Cache.Existing("words-common.txt");
        var pairs = Misspellings.For(dictionary, Words);
        Lap Score((Lap Lap, ILookup<string, string> Suggestions) run) => run.Lap with
        {
            Cost = (double)Words / pairs.Count(pair => run.Suggestions[pair.Typed].Take(top).Contains(pair.Meant)),
            Answer = null,
        };

        heat.Enter(new(Contender.Bodkin, () => Score(Suggest(race, dictionary, pairs))));
        if (heat.WithPeers)
        {
            heat.Enter(new("aspell", () => Score(Aspell(race, dictionary, pairs))));
        }
    }

    private static (Lap, ILookup<string, string>) Suggest(ProcessRace race, string dictionary, (string Typed, string)[] pairs)
    {
        Lap lap =
            Feed(race, pairs.Select(pair => pair.Typed), ProcessRace.Bodkin, "suggest", "-j", "1", "--dictionary", dictionary);
        return (lap, Output(race).Select(line => line.Split('\t')).ToLookup(row => row[0], row => row[1]));
    }

    private static (Lap Lap, ILookup<string, string> Suggestions) Aspell(
        ProcessRace race, string dictionary, (string Typed, string)[] pairs)
    {
        if (!AspellRuns.TryGetValue(dictionary, out var run))
        {
            string[] aspell = ["aspell", "--lang=en", "--encoding=utf-8"];
            string master = race.Scratch.PathOf("words.rws");
            Feed(race, File.ReadLines(dictionary), [.. aspell, "create", "master", master]);
            Lap lap =
                Feed(race, pairs.Select(pair => pair.Typed), [.. aspell, $"--master={master}", "pipe"]) with { Answer = null };

            // A line of suggestions reads "& word count offset: first, second".
            var suggestions = Output(race).Where(line => line.StartsWith('&'))
                .SelectMany(line => line.Split(": ")[1].Split(", "), (line, suggestion) => (Word: line.Split(' ')[1], suggestion))
                .ToLookup(row => row.Word, row => row.suggestion);
            AspellRuns[dictionary] = run = suggestions.Count > Words / 2
                ? (lap, suggestions)
                : throw new NoResultException($"aspell answered only {suggestions.Count} words: {lap.Failure}");
        }

        return run;
    }

    private static Lap Feed(ProcessRace race, IEnumerable<string> lines, params string[] command) =>
        race.Run(["sh", "-c", """exec "$@" < "$0" """, race.Scratch.WriteLines("input", lines), .. command]);

    private static IEnumerable<string> Output(ProcessRace race) => File.ReadLines(race.OutputPath);
}
