using System.Runtime.CompilerServices;
using Bodkin.Bench.Peers;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Suites;

/// <summary>What a searcher keeps alive on the managed heap after a search, its copy of the patterns included.</summary>
internal static class HeldMemorySuite
{
    public static Suite Suite => new(
        "Memory held",
        Unit.Megabytes,
        [HyperscanName],
        [
            new(
                "held/words-100k",
                "100,000 words",
                heat => Enter(heat, Copies(Patterns.Words(100_000)), Corpus.English),
                Target.Compare(HyperscanName)),
            new(
                "held/hashes-1m",
                "1,000,000 hashes",
                heat => Enter(heat, Logs.Hashes(1_000_000), Corpus.HashLog),
                Target.AtMost(100, Unit.Megabytes)),
        ]);

    public static IEnumerable<string> Copies(string[] patterns) => patterns.Select(pattern => new string(pattern));

    /// <summary>Each pass over the patterns must make new strings, so that any that the searcher keeps are counted.</summary>
    public static Contender Holder(Heat heat, string name, IEnumerable<string> patterns, Corpus corpus)
    {
        byte[] text = corpus.Bytes;
        Lap Run()
        {
            long before = GC.GetTotalMemory(forceFullCollection: true);
            return Weigh(heat, Build(patterns), text, before);
        }

        return new(name, Run) { Expected = new(Build(patterns).Ends(text).Count) };
    }

    private static void Enter(Heat heat, IEnumerable<string> patterns, Corpus corpus)
    {
        heat.Enter(Holder(heat, Contender.Bodkin, patterns, corpus));
        if (heat.WithPeers)
        {
            long size = heat.Own(Hyperscan.Cached(new([.. patterns]))).Size;
            heat.Enter(new(HyperscanName, () => new(size, null)));
        }
    }

    // In a frame of its own, so that no temporary of the build stays reachable.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Searcher<byte> Build(IEnumerable<string> patterns) => Searcher.CreateUtf8(patterns);

    private static Lap Weigh(Heat heat, Searcher<byte> searcher, byte[] text, long before)
    {
        long hits = searcher.Count(text);
        long held = GC.GetTotalMemory(forceFullCollection: true) - before;
        heat.Plan ??= searcher.Plan;
        return new(held, new(hits));
    }
}
