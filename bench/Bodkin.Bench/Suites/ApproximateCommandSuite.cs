namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin find -k 2</c> on one thread, as its peers are on one file. Each prints the matching lines.</summary>
internal static class ApproximateCommandSuite
{
    private const string Agrep = "tre-agrep";
    private const string Ugrep = "ugrep";

    // tre-agrep takes some ten seconds for the whole text.
    private const int TextLength = 16_000_000;

    public static Suite Suite => new(
        "bodkin find -k 2, whole process, one thread",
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
        $"`{pattern}` in {TextLength / 1_000_000} MB of English",
        heat => Enter(heat, pattern),
        Target.AtLeast(50, Agrep),
        Target.AtLeast(1, Ugrep));

    private static void Enter(Heat heat, string pattern)
    {
        var race = new ProcessRace(heat);
        ReadOnlySpan<byte> text = Corpus.English.Bytes.AsSpan(0, TextLength);
        string path = race.Scratch.Write("english", text[..(text.LastIndexOf((byte)'\n') + 1)]);
        race.EnterBodkin("find", "-j1", "-k2", pattern, path);
        race.EnterPeer(Agrep, [Agrep, "-k", "-2", pattern, path]);
        if (heat.WithPeers)
        {
            // It allows no error in a pattern's first letter, so it prints fewer lines, and its answer cannot be checked.
            heat.Enter(new(Ugrep, () => race.Run([Ugrep, "-aFU", "-Z2", pattern, path]) with { Answer = null }));
        }
    }
}
