namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin find -k 2</c> against two fuzzy greps, each printing the matching lines.</summary>
internal static class ApproximateCommandSuite
{
    private const string Agrep = "tre-agrep";
    private const string Ugrep = "ugrep";

    public static Suite Suite => new(
        "bodkin find -k 2, whole process",
        Unit.Milliseconds,
        [Agrep, Ugrep],
        [
            Edits("water", "water"),
            Edits("quality", "quality"),
            Edits("name", "Shakespeare"),
            Edits("phrase", "in the same manner as"),
        ]);

    private static Race Edits(string name, string pattern) => new(
        $"cli/edits-{name}",
        $"`{pattern}` in English",
        heat => Enter(heat, pattern),
        Target.AtLeast(50, Agrep),
        Target.AtLeast(1, Ugrep));

    private static void Enter(Heat heat, string pattern)
    {
        var race = new ProcessRace(heat);

        // tre-agrep garbles a last line that has no line end.
        ReadOnlySpan<byte> text = Corpus.English.Bytes;
        string path = race.Scratch.Write("english", text[..(text.LastIndexOf((byte)'\n') + 1)]);
        race.EnterBodkin("find", "-k2", pattern, path);
        race.EnterPeer(Agrep, [Agrep, "-k", "-2", pattern, path]);
        if (heat.WithPeers)
        {
            // It allows no error in a pattern's first letter, so it prints fewer lines, and its answer cannot be checked.
            heat.Enter(new(Ugrep, () => race.Run([Ugrep, "-aFU", "-Z2", pattern, path]) with { Answer = null }));
        }
    }
}
