namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin replace</c>, writing the whole text to standard output.</summary>
internal static class ReplaceCommandSuite
{
    // sed tries each pair on each line, and would need minutes for the whole text.
    private const int SedLength = 1_000_000;

    public static Suite Suite => new(
        "bodkin replace, whole process",
        Unit.GigabytesPerSecond,
        ["sd", "sed"],
        [
            new("cli/replace-one", "one pair in 100 MB of code", OnePair, Target.AtLeast(1.5, "sd")),
            new("cli/replace-pairs", "1,000 pairs in English", ManyPairs, Target.AtLeast(50, "sed")),
        ]);

    private static void OnePair(Heat heat)
    {
        var race = new ProcessRace(heat);
        string code = Cache.Existing("code.txt");
        long size = new FileInfo(code).Length;
        string[] command = [ProcessRace.Bodkin, "replace", "kmalloc", "allocate", code];
        heat.Enter(new(Contender.Bodkin, () => race.Run(command)) { Work = size });
        if (heat.WithPeers)
        {
            // --preview prints the result and leaves the file alone. It is sd's fastest way: twice as fast as standard input.
            heat.Enter(new("sd", () => race.Run(["sd", "--preview", "-s", "kmalloc", "allocate", code])) { Work = size });
            heat.Enter(new("sed", () => race.Run(["sed", "s/kmalloc/allocate/g", code])) { Work = size });
        }
    }

    private static void ManyPairs(Heat heat)
    {
        var race = new ProcessRace(heat);
        KeyValuePair<string, string>[] pairs = Patterns.Pairs(1_000);
        string table = race.Scratch.WriteLines("pairs.csv", pairs.Select(pair => $"{pair.Key},{pair.Value}"));
        Lap Replace(string path) => race.Run([ProcessRace.Bodkin, "replace", "--no-header", "--table", table, path]);

        heat.Enter(new(Contender.Bodkin, () => Replace(Cache.Existing("english.txt"))) { Work = Corpus.English.Bytes.Length });
        if (heat.WithPeers)
        {
            string script = race.Scratch.WriteLines("pairs.sed", pairs.Select(pair => $"s/{pair.Key}/{pair.Value}/g"));
            string head = race.Scratch.Write("head", Corpus.English.Bytes.AsSpan(0, SedLength));
            heat.Enter(new("sed", () => race.Run(["sed", "-f", script, head]))
            {
                Work = SedLength,
                Expected = Replace(head).Answer,
                Note = $"first {SedLength / 1e6} MB",
            });
        }
    }
}
