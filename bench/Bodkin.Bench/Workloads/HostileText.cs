namespace Bodkin.Bench.Workloads;

/// <summary>Patterns and a text made to waste a search's time. The number of hits follows from how they are made.</summary>
internal sealed record HostileText(string[] Patterns, string Text, long Hits)
{
    private const int Size = 4_000_000;

    /// <summary>The pattern agrees with the text at every other place, all but near its end.</summary>
    public static HostileText Periodic(int length) => WithOneHit([Cycle("ab", length - 8) + "baababab"], Cycle("ab", Size));

    /// <summary>
    /// The patterns are the rotations of a cycle, each in several lengths. The text is the same cycle, spoilt just too often
    /// for any to fit: whichever units a filter looks at, nearly every place passes, and then agrees for a long way.
    /// </summary>
    public static HostileText NearMisses(int length, int period, int lengthsEach)
    {
        string cycle = "etaoinshrdlucmfwypvbgkjqxzETAOINSHRDLUCMFWYPVBGKJQXZ"[..period];
        char[] text = Cycle(cycle, Size).ToCharArray();
        for (int i = 0; i < text.Length; i += length)
        {
            text[i] = '#';
        }

        IEnumerable<string> patterns =
            from extra in Enumerable.Range(0, lengthsEach)
            from turn in Enumerable.Range(0, period)
            select Cycle(cycle[turn..] + cycle[..turn], length + extra);
        return WithOneHit([.. patterns], new(text));
    }

    /// <summary>A hundred patterns that each differ from the text at another single place: no window tells them apart.</summary>
    public static HostileText SharedWindows(int length) => WithOneHit(
        [.. Enumerable.Range(0, 100).Select(i => Cycle("a", length - 1).Insert(i * length / 100, "b"))], Cycle("a", Size));

    /// <summary>A short hit at every place, each certain only when a long candidate has failed at its last unit.</summary>
    public static HostileText Restarts(int length) => new(["a", Cycle("a", length - 1) + "b"], Cycle("a", Size), Size);

    /// <summary>The same, for a search that runs backwards.</summary>
    public static HostileText BackwardRestarts(int length) => new(["a", "b" + Cycle("a", length - 1)], Cycle("a", Size), Size);

    /// <summary>For whole words: every pattern occurs at every place of one long word.</summary>
    public static HostileText InsideOneWord(int length, int count) =>
        WithOneHit([.. Enumerable.Range(0, count).Select(i => Cycle("a", length - i))], Cycle("a", Size));

    // A search that gave up half-way would also find nothing, so one hit waits at the end.
    private static HostileText WithOneHit(string[] patterns, string text) => new(patterns, $"{text}#{patterns[0]}", 1);

    private static string Cycle(string cycle, int length) =>
        string.Concat(Enumerable.Repeat(cycle, (length / cycle.Length) + 1))[..length];
}
