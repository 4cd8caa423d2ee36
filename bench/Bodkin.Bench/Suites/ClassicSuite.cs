using System.Text;
using Bodkin.Classic;
using Bodkin.Indexing;

namespace Bodkin.Bench.Suites;

/// <summary>The classic algorithms beside <see cref="Searcher"/>, over bytes, all counting overlapping hits.</summary>
internal static class ClassicSuite
{
    private const int TextLength = 256 << 10;

    // The cost of a search depends on the pattern's own letters, so a figure is the mean over several.
    private const int PatternsAveraged = 8;

    private const string RabinKarpName = "Rabin-Karp";
    private const string AhoCorasickName = "Aho-Corasick";
    private const string SuffixesName = "sorted suffixes";

    private static readonly (string Name, Func<byte[], ClassicSearcher<byte>> Create)[] Algorithms =
    [
        ("naive", pattern => NaiveSearch.Create(pattern)),
        ("KMP", pattern => KnuthMorrisPratt.Create(pattern)),
        ("Z", pattern => ZAlgorithm.Create(pattern)),
        ("Boyer-Moore", pattern => BoyerMoore.Create(pattern)),
        ("Shift-Or", pattern => ShiftOr.Create(pattern)),
        (RabinKarpName, pattern => RabinKarp.Create(pattern)),
        (AhoCorasickName, pattern => AhoCorasick.Create([pattern])),
    ];

    private static readonly string[] Names = [.. Algorithms.Select(algorithm => algorithm.Name)];

    private delegate long Counter(ReadOnlySpan<byte> text);

    public static Suite Prepared => new(
        "Classic algorithms, already prepared",
        new Unit("MB/s", seconds => 1e-6 / seconds),
        Names,
        [
            .. from length in (int[])[2, 4, 8, 16, 64, 256]
               select OnePattern("english", "English", Corpus.English, length),
            .. from length in (int[])[4, 16, 64]
               select OnePattern("dna", "DNA", Corpus.Dna, length),
            InRunOfA("near", "63 × `a` + `b` in `aaa…`", [.. Run(63), (byte)'b']),
            InRunOfA("dense", "64 × `a` in `aaa…`", Run(64)),
            ManyWords(10),
            ManyWords(1_000),
        ]);

    public static Suite Once => new(
        "Classic algorithms, preparing and then searching once",
        Unit.Nanoseconds,
        [.. Names, SuffixesName],
        [
            .. from length in (int[])[16, 64, 256, 1_000, 4_000, 16_000]
               select new Race(
                   $"classic/once-{Race.Label(length)}",
                   $"8 bytes in {length:N0} of English",
                   heat => EnterOnce(heat, length),
                   Target.Compare(Names[0])),
        ]);

    public static Suite Indexed => new(
        "Classic algorithms beside `SuffixArray`, on 256 KiB of English",
        Unit.Milliseconds,
        ["classic"],
        [
            Against("sort", "sort the suffixes", text => Digest(SuffixArray.Create(text).Suffixes),
                text => Digest(SortedSuffixes.Create(text).Suffixes)),
            Against("duplicate", "find the longest duplicate", text => new(SuffixArray.Create(text).FindLongestRepeat().Length),
                text => new(Duplicates.FindLongest(text).Length)),
        ]);

    private static byte[] Middle(Corpus corpus) => corpus.Bytes.AsSpan(corpus.Bytes.Length / 2, TextLength).ToArray();

    private static byte[] Run(int length) => [.. Enumerable.Repeat((byte)'a', length)];

    private static byte[] Piece(Random random, byte[] text, int length) =>
        text.AsSpan(random.Next(text.Length - length + 1), length).ToArray();

    private static Race OnePattern(string name, string workload, Corpus corpus, int length) => new(
        $"classic/{name}-{Race.Label(length)}",
        $"{length} bytes in {workload}",
        heat =>
        {
            (byte[] text, Random random) = (Middle(corpus), new(5));
            EnterEach(heat, text, [.. Enumerable.Range(0, PatternsAveraged).Select(_ => Piece(random, text, length))]);
        },
        Target.Compare(Names));

    private static Race InRunOfA(string name, string workload, byte[] pattern) =>
        new($"classic/{name}", workload, heat => EnterEach(heat, Run(TextLength), [pattern]), Target.Compare(Names));

    private static Race ManyWords(int count) => new(
        $"classic/words-{Race.Label(count)}",
        $"{count:N0} words in English",
        heat =>
        {
            (byte[] text, byte[][] words) =
                (Middle(Corpus.English), Array.ConvertAll(Patterns.Words(count), Encoding.ASCII.GetBytes));
            Enter(heat, Contender.Bodkin, text, [Searcher.Create(words, SearcherEntries.Overlapping).Count]);
            Enter(heat, RabinKarpName, text, [RabinKarp.CreateForMany(words).Count]);
            Enter(heat, AhoCorasickName, text, [AhoCorasick.Create(words).Count]);
        },
        Target.Compare(Names));

    private static void EnterEach(Heat heat, byte[] text, byte[][] patterns)
    {
        Enter(heat, Contender.Bodkin, text, patterns.Select(p => (Counter)Searcher.Create(p, SearcherEntries.Overlapping).Count));
        foreach (var (name, create) in Algorithms)
        {
            Enter(heat, name, text, patterns.Select(pattern => (Counter)create(pattern).Count));
        }
    }

    private static void Enter(Heat heat, string name, byte[] text, IEnumerable<Counter> searches)
    {
        Counter[] prepared = [.. searches];
        heat.Enter(new(name, () => Lap.Time(() => new(prepared.Sum(count => count(text)))))
        {
            Work = (double)prepared.Length * text.Length,
            WarmUp = () => prepared[0](text.AsSpan(0, 1024)),
        });
    }

    private static void EnterOnce(Heat heat, int length)
    {
        (byte[] english, Random random) = (Middle(Corpus.English), new(6));
        byte[][] texts =
            [.. Enumerable.Range(0, Math.Min(1_000, TextLength / length)).Select(_ => Piece(random, english, length))];
        byte[][] patterns = Array.ConvertAll(texts, text => Piece(random, text, 8));
        void EnterCalls(string name, Func<byte[], byte[], long> count) =>
            heat.Enter(new(name, () => Lap.Time(() => new(patterns.Zip(texts, count).Sum())))
            {
                Work = texts.Length,
                WarmUp = () => Array.ForEach(patterns[..8], pattern => count(pattern, pattern)),
            });

        EnterCalls(Contender.Bodkin, (pattern, text) => Searcher.Create(pattern, SearcherEntries.Overlapping).Count(text));
        Array.ForEach(Algorithms, each => EnterCalls(each.Name, (pattern, text) => each.Create(pattern).Count(text)));
        EnterCalls(SuffixesName, (pattern, text) => SortedSuffixes.Create(text).Count(pattern));
    }

    private static Race Against(string name, string workload, Func<byte[], Answer> indexed, Func<byte[], Answer> classic) => new(
        $"classic/{name}",
        workload,
        heat =>
        {
            byte[] text = Middle(Corpus.English);
            heat.Enter(new(Contender.Bodkin, () => Lap.Time(() => indexed(text))) { WarmUp = () => indexed(text[..4096]) });
            heat.Enter(new("classic", () => Lap.Time(() => classic(text))) { WarmUp = () => classic(text[..4096]) });
        },
        Target.Compare("classic"));

    private static Answer Digest(ReadOnlySpan<int> starts)
    {
        Answer answer = default;
        foreach (int start in starts)
        {
            answer = answer.Add(start * answer.Count);
        }

        return answer;
    }
}
