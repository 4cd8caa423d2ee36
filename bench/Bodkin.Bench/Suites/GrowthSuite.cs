namespace Bodkin.Bench.Suites;

/// <summary>Ten times the patterns, or ten times the text, may cost about ten times as much.</summary>
internal static class GrowthSuite
{
    private const string Tenth = "a tenth, times ten";

    private static (string Name, string Workload, int Count, Func<int, IEnumerable<string>> Patterns, Corpus Corpus)[] Sets =>
    [
        ("words-10k", "10,000 words", 10_000, Words, Corpus.English),
        ("words-100k", "100,000 words", 100_000, Words, Corpus.English),
        ("hashes-1m", "1,000,000 hashes", 1_000_000, Logs.Hashes, Corpus.HashLog),
    ];

    public static Suite Time => new(
        "Growth of time",
        Unit.Milliseconds,
        [Tenth],
        [
            .. from set in Sets
               select Grow($"build-{set.Name}", $"building for {set.Workload}", set.Count, (heat, name, count) =>
                   BuildSuite.Builder(heat, name, [.. set.Patterns(count)], set.Corpus)),
            .. from count in (int[])[1, 1_000, 100_000] select Search(count),
        ]);

    public static Suite Memory => new(
        "Growth of memory held",
        Unit.Megabytes,
        [Tenth],
        [
            .. from set in Sets
               select Grow($"held-{set.Name}", set.Workload, set.Count, (heat, name, count) =>
                   HeldMemorySuite.Holder(heat, name, set.Patterns(count), set.Corpus)),
        ]);

    private static IEnumerable<string> Words(int count) => HeldMemorySuite.Copies(Patterns.Words(count));

    private static Race Grow(string name, string workload, int count, Func<Heat, string, int, Contender> contender) => new(
        $"growth/{name}",
        workload,
        heat =>
        {
            heat.Enter(contender(heat, Contender.Bodkin, count));
            heat.Enter(contender(heat, Tenth, count / 10) with { Work = 0.1 });
        },
        Target.Linear(Tenth));

    // Each tenth is searched in turn: one alone would stay in the cache, and hold other hits than the rest.
    private static Race Search(int count) => new(
        $"growth/text-{Race.Label(count)}",
        $"searching 100 MB of code for {count:N0} {(count == 1 ? "word" : "words")}",
        heat =>
        {
            Searcher<byte> searcher = Searcher.CreateUtf8(Patterns.Words(count));
            byte[] code = Corpus.Code.Bytes;
            heat.Plan = searcher.Plan;
            heat.Enter(Counter(Contender.Bodkin, searcher, [code]));
            heat.Enter(Counter(Tenth, searcher, [.. code.Chunk((code.Length + 9) / 10)]));
        },
        Target.Linear(Tenth));

    private static Contender Counter(string name, Searcher<byte> searcher, byte[][] texts) =>
        new(name, () => Lap.Time(() => new(texts.Sum(text => searcher.Count(text)))))
        {
            Expected = new(texts.Sum(text => searcher.Ends(text).Count)),
            WarmUp = () => searcher.Count(texts[0].AsSpan(0, 32 << 10)),
        };
}
