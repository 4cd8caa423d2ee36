using Bodkin.Bench.Peers;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Suites;

/// <summary>From one word to a million, in UTF-8.</summary>
internal static class ManyPatternsSuite
{
    public static Suite Suite => new(
        "Many patterns, UTF-8",
        Unit.GigabytesPerSecond,
        [HyperscanName, AhoCorasickName, BareReadName],
        [
            .. from count in FewCounts select Few(count),
            .. from count in ManyCounts from shortest in (int[])[4, 5, 6] select Words(count, shortest),
            new("dense", "every everyday word in English", Dense, Target.AtLeast(3, AhoCorasickName)),
            new(
                "kmers",
                "10,000 20-mers in DNA",
                heat => Enter(heat, Corpus.Dna, Patterns.Kmers(10_000, 20), withAhoCorasick: true),
                Target.AtLeast(20, HyperscanName)),
            Hashes(100_000, Target.Compare(HyperscanName)),
            Hashes(1_000_000, Target.AtLeast(8, HyperscanName)),
            new(
                "cliff/urls",
                $"{Logs.UrlCount:N0} URLs with a shared prefix in a log",
                heat => Enter(heat, Corpus.UrlLog, [.. Logs.Urls()], withAhoCorasick: true),
                Target.AtLeast(1, HyperscanName, AhoCorasickName)),
            Outlier("rare", "zq"),
            Outlier("common", "of"),
            new(
                "cliff/short-none",
                "the same 10,000 words without it",
                heat => Enter(heat, Corpus.English, LongWords()),
                Target.Compare(HyperscanName)),
        ])
    { AtBothWidths = true, Ceiling = BareReadName };

    /// <summary>The races that differ only in the number of words, fewest first.</summary>
    public static (int Words, string Race)[] BySetSize =>
    [
        .. from count in FewCounts select (count, Few(count).Name),
        .. from count in ManyCounts select (count, Words(count, shortest: 6).Name),
    ];

    private static int[] FewCounts => [1, 2, 3, 5, 10, 20];

    private static int[] ManyCounts => [100, 1_000, 10_000, 100_000];

    private static Race Few(int count) => new(
        $"few/{Race.Label(count)}",
        $"{count} {(count == 1 ? "word" : "words")} in English",
        heat => Enter(heat, Corpus.English, Patterns.Words(count), withAhoCorasick: true),
        count == 1
            ? [Target.AtLeast(1, HyperscanName, AhoCorasickName)]
            : [Target.AtLeast(2, HyperscanName), Target.AtLeast(3, AhoCorasickName)]);

    private static Race Words(int count, int shortest) => new(
        $"words/{Race.Label(count)}-min{shortest}",
        $"{count:N0} words of {shortest} letters or more in English",
        heat => Enter(heat, Corpus.English, Patterns.Words(count, shortest), withAhoCorasick: shortest == 6),
        Target.AtLeast(3, HyperscanName));

    private static void Dense(Heat heat) => Enter(heat, Corpus.English, Patterns.Dense(), withAhoCorasick: true);

    private static Race Hashes(int count, Target target) => new(
        $"hashes/{Race.Label(count)}",
        $"{count:N0} hashes in a log",
        heat => Enter(heat, Corpus.HashLog, [.. Logs.Hashes(count)]),
        target);

    private static Race Outlier(string name, string pattern) => new(
        $"cliff/short-{name}",
        $"`{pattern}` among 10,000 words of 10 letters or more",
        heat => Enter(heat, Corpus.English, [pattern, .. LongWords()]),
        Target.AtLeast(1, HyperscanName));

    private static string[] LongWords() => Patterns.Words(10_000, shortest: 10);

    private static void Enter(Heat heat, Corpus corpus, string[] patterns, bool withAhoCorasick = false)
    {
        var race = new TextRace<byte>(heat, corpus.Bytes);
        race.EnterCount(Searcher.CreateUtf8(patterns));
        race.EnterHyperscan(patterns);
        race.EnterBareRead();
        if (withAhoCorasick)
        {
            race.EnterAhoCorasick(patterns);
        }
    }
}
