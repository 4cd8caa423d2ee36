namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin find</c> against the greps, each printing the matching lines with its default number of threads.</summary>
internal static class FindCommandSuite
{
    private const string Word = "kmalloc_array";

    private static readonly string[] Greps = ["grep", "ripgrep", "ugrep"];

    public static Suite Suite => new(
        "bodkin find, whole process",
        Unit.Milliseconds,
        Greps,
        [
            new(
                "cli/find-one-file",
                $"`{Word}` in 100 MB of code",
                heat => Enter(new(heat), ["-e", Word, Cache.Existing("code.txt")]),
                Target.AtLeast(1, Greps)),
            new("cli/find-one-tree", $"`{Word}` in the Linux tree", Tree, Target.AtLeast(1, Greps)),
            Words(1_000, times: 4),
            Words(10_000, times: 4),
            Words(100_000, times: 5),
            new("cli/find-iw", "10,000 words in English, `-iw`", heat => English(heat, 10_000, "-iw"), Target.AtLeast(10, Greps)),
            new("cli/find-hashes", "100,000 hashes in a log", Hashes, Target.AtLeast(50, Greps)),
        ]);

    private static void Tree(Heat heat)
    {
        var race = new ProcessRace(heat) { AnyOrder = true, LimitSeconds = 60 };
        string[] arguments = ["-e", Word, Cache.Existing("linux")];

        // Otherwise whoever runs first may have to fetch the files from the disk for the others.
        race.Run(["grep", "-r", .. arguments]);
        Enter(race, arguments, recursive: true);
    }

    private static Race Words(int count, double times) => new(
        $"cli/find-words-{Race.Label(count)}",
        $"{count:N0} words in English",
        heat => English(heat, count),
        Target.AtLeast(times, Greps));

    private static void English(Heat heat, int count, params string[] options)
    {
        var race = new ProcessRace(heat);
        Enter(race, [.. options, "-f", race.Scratch.WriteLines("words", Patterns.Words(count)), Cache.Existing("english.txt")]);
    }

    private static void Hashes(Heat heat)
    {
        var race = new ProcessRace(heat);
        string hashes = race.Scratch.WriteLines("hashes", Logs.Hashes(100_000));
        Enter(race, ["-f", hashes, race.Scratch.Write("log", Corpus.HashLog.Bytes)]);
    }

    private static void Enter(ProcessRace race, string[] arguments, bool recursive = false)
    {
        string[] descend = recursive ? ["-r"] : [];
        race.EnterBodkin(["find", "-a", .. arguments]);
        race.EnterPeer("grep", ["grep", "-aF", .. descend, .. arguments]);

        // It is to skip no file, and to have room for its DFA; without Unicode, -i and -w are much faster.
        string[] ripgrep = ["rg", "--no-config", "-uu", "--no-unicode", "--regex-size-limit", "2G", "--dfa-size-limit", "2G"];
        race.EnterPeer("ripgrep", [.. ripgrep, "-aF", .. arguments]);
        race.EnterPeer("ugrep", ["ugrep", "-aFU", "--hidden", .. descend, .. arguments]);
    }
}
