using System.Diagnostics;
using System.Runtime;
using System.Text.Json;

namespace Bodkin.Bench.Suites;

/// <summary>What a program pays for its first search: each lap is a new process with the runtime's default settings.</summary>
internal static class FirstSearchSuite
{
    /// <summary>The argument that makes this program such a process.</summary>
    public const string ChildFlag = "--first-search";

    private const string Later = "best later";
    private const string Jit = "of which JIT";
    private const string Rest = "the rest";
    private const string Create = "first `CreateUtf8`";

    // The runtime waits 100 ms before it counts calls, and compiles hot code twice more.
    private const double LaterSeconds = 0.5;
    private const int FewestLaterSearches = 3;

    // In place of the bench's own settings, which hurry the JIT.
    private const string DefaultSettings =
        """{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "VERSION" } } }""";

    public static Suite Suite => new(
        "The first search of a process",
        Unit.Milliseconds,
        [Jit, Rest, Later, Create],
        [
            .. from count in (int[])[1, 10, 1_000, 100_000]
               select new Race(
                   $"first/{Race.Label(count)}",
                   $"{count:N0} {(count == 1 ? "word" : "words")} in 100 MB of code",
                   heat => Enter(heat, Patterns.Words(count)),
                   Target.Compare(Later)),
        ])
    { AtBothWidths = true };

    /// <summary>Must be the first to call the library in its process.</summary>
    public static void RunChild(string wordsFile)
    {
        (string[] words, byte[] text) = (File.ReadAllLines(wordsFile), Corpus.Code.Bytes);

        // The first reader of new memory may pay for mapping its pages, which is no cost of the search.
        _ = text.AsSpan().Count((byte)'\n');
        long start = Stopwatch.GetTimestamp();
        Searcher<byte> searcher = Searcher.CreateUtf8(words);
        double create = Lap.SecondsSince(start);

        TimeSpan compiling = JitInfo.GetCompilationTime(currentThread: true);
        start = Stopwatch.GetTimestamp();
        long hits = searcher.Count(text);
        long end = Stopwatch.GetTimestamp();
        compiling = JitInfo.GetCompilationTime(currentThread: true) - compiling;

        double later = double.PositiveInfinity;
        for (int laps = 0; laps < FewestLaterSearches || Lap.SecondsSince(end) < LaterSeconds; laps++)
        {
            Lap lap = Lap.Time(() => new(searcher.Count(text)));
            lap.Answer?.MustBe(new(hits), "a later search");
            later = Math.Min(later, lap.Cost);
        }

        double first = Stopwatch.GetElapsedTime(start, end).TotalSeconds;
        Console.WriteLine(JsonSerializer.Serialize(new Timing(hits, create, first, compiling.TotalSeconds, later)));
    }

    private static void Enter(Heat heat, string[] words)
    {
        var race = new ProcessRace(heat);
        string settings = DefaultSettings.Replace("VERSION", $"{Environment.Version.Major}.0.0");
        string[] command =
        [
            "dotnet", "exec", "--runtimeconfig", race.Scratch.WriteLines("default.runtimeconfig.json", [settings]),
            typeof(FirstSearchSuite).Assembly.Location, ChildFlag, race.Scratch.WriteLines("words", words),
        ];
        Searcher<byte> searcher = Searcher.CreateUtf8(words);
        heat.Plan = searcher.Plan;

        // Every column is read from the process with the quickest first search, so that they add up.
        List<Timing> timings = [];
        Lap RunProcess()
        {
            if (race.Run(command) is { Failure: not null } failed)
            {
                return failed;
            }

            timings.Add(JsonSerializer.Deserialize<Timing>(File.ReadAllText(race.OutputPath))!);
            return new(timings[^1].First, new(timings[^1].Hits));
        }

        heat.Enter(new(Contender.Bodkin, RunProcess) { Expected = new(searcher.Ends(Corpus.Code.Bytes).Count) });
        void Derive(string name, Func<Timing, double> part) => heat.Derive(name, () => part(timings.MinBy(each => each.First)!));
        Derive(Later, timing => timing.Later);
        Derive(Jit, timing => timing.Compiling);
        Derive(Rest, timing => timing.First - timing.Compiling);
        Derive(Create, timing => timing.Create);
    }

    private sealed record Timing(long Hits, double Create, double First, double Compiling, double Later);
}
