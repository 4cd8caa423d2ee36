using System.Diagnostics;
using Bodkin.Bench.Peers;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Suites;

/// <summary>The time from a list of patterns to the end of a first, short search, so that work put off counts too.</summary>
internal static class BuildSuite
{
    private const int FirstTextLength = 4 << 10;
    private const int CheckedLength = 1 << 20;

    public static Suite Suite => new(
        "Building",
        Unit.Milliseconds,
        [HyperscanName],
        [
            Build("words-10k", "10,000 words", () => Patterns.Words(10_000), Corpus.English),
            Build("words-100k", "100,000 words", () => Patterns.Words(100_000), Corpus.English),
            Build("kmers", "10,000 DNA 20-mers", () => Patterns.Kmers(10_000, 20), Corpus.Dna),
            Build("hashes-100k", "100,000 hashes", () => [.. Logs.Hashes(100_000)], Corpus.HashLog),
            // Hyperscan needs over a minute.
            Build("hashes-1m", "1,000,000 hashes", () => [.. Logs.Hashes(1_000_000)], Corpus.HashLog) with { OnRequest = true },
        ]);

    private static Race Build(string name, string workload, Func<string[]> patterns, Corpus corpus) => new(
        $"build/{name}",
        workload,
        heat => Enter(heat, patterns(), corpus),
        Target.AtLeast(50, HyperscanName));

    public static Contender Builder(Heat heat, string name, string[] patterns, Corpus corpus)
    {
        byte[] text = corpus.Bytes[..CheckedLength];
        string[] some = [.. patterns.Take(2_000)];
        return new(name, () => BuildSearcher(heat, patterns, text))
        {
            Expected = Searcher.CreateUtf8(patterns).Ends(text),
            WarmUp = () => Searcher.CreateUtf8(some),
        };
    }

    private static void Enter(Heat heat, string[] patterns, Corpus corpus)
    {
        heat.Enter(Builder(heat, Contender.Bodkin, patterns, corpus));
        if (heat.WithPeers)
        {
            byte[] text = corpus.Bytes[..CheckedLength];
            var native = new NativePatterns(patterns);
            Answer overlapping = Searcher.CreateUtf8(patterns, SearcherEntries.Overlapping).Ends(text);
            heat.Enter(new(HyperscanName, () => BuildHyperscan(native, text)) { Expected = overlapping });
        }
    }

    private static Lap BuildSearcher(Heat heat, string[] patterns, byte[] text)
    {
        long start = Stopwatch.GetTimestamp();
        Searcher<byte> searcher = Searcher.CreateUtf8(patterns);
        searcher.Count(text.AsSpan(0, FirstTextLength));
        double seconds = Lap.SecondsSince(start);
        heat.Plan ??= searcher.Plan;
        return new(seconds, searcher.Ends(text));
    }

    private static Lap BuildHyperscan(NativePatterns patterns, byte[] text)
    {
        long start = Stopwatch.GetTimestamp();
        using var database = Hyperscan.Compile(patterns);
        database.Ends(text.AsSpan(0, FirstTextLength));
        double seconds = Lap.SecondsSince(start);
        database.Save(patterns);
        return new(seconds, database.Ends(text));
    }
}
