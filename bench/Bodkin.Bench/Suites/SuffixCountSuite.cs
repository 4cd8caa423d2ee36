using Bodkin.Bench.Peers;
using Bodkin.Indexing;

namespace Bodkin.Bench.Suites;

/// <summary>Counting in a suffix array. Both sides search the same array.</summary>
internal static class SuffixCountSuite
{
    private const int PatternCount = 100_000;
    private const int PatternLength = 20;

    private static (Corpus Corpus, SuffixArray<byte> Array)? latest;

    public static Suite Suite => new(
        "Counting 20-byte patterns in a suffix array",
        new("ns a pattern", seconds => seconds * 1e9),
        [Divsufsort.SearchName],
        [
            .. Races("english", "pieces of English", Corpus.English, Corpus.English),
            .. Races("dna", "pieces of E. coli in DNA", Corpus.Dna, Corpus.EColi),
            Count("code", "pieces of code", Corpus.Code, Corpus.Code, batched: false) with { OnRequest = true },
            Count("code", "pieces of code", Corpus.Code, Corpus.Code, batched: true) with { OnRequest = true },
        ]);

    private static Race[] Races(string name, string workload, Corpus corpus, Corpus source) =>
        [Count(name, workload, corpus, source, batched: false), Count(name, workload, corpus, source, batched: true)];

    private static Race Count(string name, string workload, Corpus corpus, Corpus source, bool batched) => new(
        $"suffix/{(batched ? "batch" : "count")}-{name}",
        $"{workload}, {(batched ? "all at once" : "one by one")}",
        heat => Enter(heat, Sorted(corpus), Pieces(source.Bytes), batched),
        Target.AtLeast(batched ? 5 : 2, Divsufsort.SearchName));

    private static void Enter(Heat heat, SuffixArray<byte> array, ReadOnlyMemory<byte>[] patterns, bool batched)
    {
        Func<ReadOnlyMemory<byte>[], long[]> count =
            batched ? array.CountEach : some => Array.ConvertAll(some, pattern => array.Count(pattern.Span));
        heat.Enter(new(Contender.Bodkin, () => Lap.Time(() => Digest(count(patterns))))
        {
            Work = patterns.Length,
            WarmUp = () => count(patterns[..100]),
        });
        if (heat.WithPeers)
        {
            heat.Enter(new(Divsufsort.SearchName, () => Lap.Time(() => Digest(PeerCounts(patterns))))
            {
                Work = patterns.Length,
                WarmUp = () => PeerCounts(patterns[..100]),
            });
        }

        long[] PeerCounts(ReadOnlyMemory<byte>[] some) =>
            Array.ConvertAll(some, pattern => (long)Divsufsort.Count(array.Text.Span, array.Suffixes, pattern.Span));
    }

    private static SuffixArray<byte> Sorted(Corpus corpus)
    {
        latest = latest?.Corpus == corpus ? latest : (corpus, SuffixArray.Create(corpus.Bytes, Environment.ProcessorCount));
        return latest.Value.Array;
    }

    // Copies, so that reading a pattern does not fetch the text where it occurs.
    private static ReadOnlyMemory<byte>[] Pieces(byte[] source)
    {
        var random = new Random(1);
        var pieces = new ReadOnlyMemory<byte>[PatternCount];
        for (int index = 0; index < pieces.Length; index++)
        {
            pieces[index] = source.AsSpan(random.Next(source.Length - PatternLength), PatternLength).ToArray();
        }

        return pieces;
    }

    private static Answer Digest(long[] counts)
    {
        Answer answer = default;
        foreach (long count in counts)
        {
            answer = new(answer.Count + count, (answer.Checksum * 31) + count);
        }

        return answer;
    }
}
