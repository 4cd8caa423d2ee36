using Bodkin.Bench.Peers;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Suites;

/// <summary>One pattern in UTF-8: frequent and rare, short and long, from the cache and from memory.</summary>
internal static class OnePatternSuite
{
    public static (string Name, string Pattern)[] EnglishPatterns =>
        [("the", "the"), ("water", "water"), ("name", "Shakespeare"), ("phrase", "in the same manner as")];

    private static (string Name, string Pattern)[] CodePatterns =>
        [("return", "return"), ("kmalloc", "kmalloc"), ("lock", "spin_lock_irqsave"), ("export", "EXPORT_SYMBOL_GPL")];

    public static Suite Suite => new(
        "One pattern, UTF-8",
        Unit.GigabytesPerSecond,
        [MemmemName, HyperscanName, BareReadName],
        [
            .. Prose("english", "English", Corpus.English, EnglishPatterns),
            .. Prose("code", "code", Corpus.Code, CodePatterns),
            Dna(8),
            Dna(20),
            Dna(64),
        ])
    { AtBothWidths = true, Ceiling = BareReadName };

    private static IEnumerable<Race> Prose(string name, string title, Corpus corpus, (string Name, string Pattern)[] patterns) =>
        from inCache in (bool[])[true, false]
        from item in patterns
        select new Race(
            $"one/{name}-{(inCache ? "cache" : "memory")}-{item.Name}",
            $"`{item.Pattern}` in {title}, {(inCache ? "in cache" : "whole")}",
            heat => Enter(new(heat, inCache ? Corpus.InCache<byte>(corpus.Bytes) : corpus.Bytes), item.Pattern),
            Target.AtLeast(1, MemmemName),
            Target.AtLeast(1, HyperscanName));

    private static Race Dna(int length) => new(
        $"one/dna-{length}",
        $"{length} bases in DNA",
        heat => Enter(new(heat, Corpus.Dna.Bytes), Patterns.Kmers(1, length)[0]),
        Target.AtLeast(2, MemmemName));

    private static void Enter(TextRace<byte> race, string pattern)
    {
        race.EnterCount(Searcher.CreateUtf8(pattern));
        race.EnterMemmem(pattern);
        race.EnterHyperscan([pattern]);
        race.EnterBareRead();
    }
}
