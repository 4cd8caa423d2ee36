namespace Bodkin.Bench.Suites;

/// <summary>The peak resident memory of <c>bodkin find -c</c> must not grow with its input.</summary>
internal static class PeakMemorySuite
{
    private const string Smaller = "on 400 MB";
    private const string Needle = "needle-at-the-end";

    // Resident memory differs a little between any two runs.
    private const double Same = 0.9;

    public static Suite Suite => new(
        "Peak memory of bodkin find -c on 4 GB",
        Unit.Megabytes,
        [Smaller],
        [
            .. from piped in (bool[])[false, true]
               from lines in (bool[])[true, false]
               select new Race(
                   $"cli/peak-{(piped ? "pipe" : "file")}-{(lines ? "lines" : "unbroken")}",
                   $"English from a {(piped ? "pipe" : "file")}, {(lines ? "with" : "without")} line ends",
                   heat => Enter(heat, piped, lines),
                   Target.AtLeast(Same, Smaller)),
        ]);

    private static void Enter(Heat heat, bool piped, bool lines)
    {
        var race = new ProcessRace(heat) { LimitSeconds = 120 };
        byte[] english = [.. Corpus.English.Bytes];
        english.AsSpan().Replace((byte)'\n', lines ? (byte)'\n' : (byte)' ');
        string part = race.Scratch.Write("part", english);

        // The only hit comes last, so a count of 1 shows that all of the input was read.
        string last = race.Scratch.WriteLines("last", [Needle]);
        Answer? one = race.Run(["echo", "1"]).Answer;
        foreach ((string name, int copies) in new[] { (Contender.Bodkin, 100), (Smaller, 10) })
        {
            string[] parts = [.. Enumerable.Repeat(part, copies), last];
            string[] inputs = piped ? parts : [Join(parts, race.Scratch.PathOf($"copies-{copies}"))];
            heat.Enter(new(name, () => Peak(race, inputs, piped)) { Expected = one });
        }
    }

    private static string Join(string[] parts, string path)
    {
        using FileStream whole = File.Create(path);
        foreach (string part in parts)
        {
            using FileStream source = File.OpenRead(part);
            source.CopyTo(whole, 1 << 20);
        }

        return path;
    }

    private static Lap Peak(ProcessRace race, string[] inputs, bool piped)
    {
        string[] find = [.. race.NotingPeak, ProcessRace.Bodkin, "find", "-c", Needle];

        // The words of the command come first, and then the files.
        string pipe = $$"""cat "${@:{{find.Length + 1}}}" | "${@:1:{{find.Length}}}" """;
        return race.AsPeak(race.Run(piped ? ["bash", "-c", pipe, "bash", .. find, .. inputs] : [.. find, inputs[0]]));
    }
}
