using System.Buffers;
using Mode = Bodkin.Bench.Peers.RustSearcher.Mode;

namespace Bodkin.Bench.Peers;

/// <summary>The peers' side of a race over a text. Each is checked against Bodkin under that peer's own match rule.</summary>
internal static class PeerEntries
{
    public const string HyperscanName = "Hyperscan";
    public const string MemmemName = "memchr";
    public const string AhoCorasickName = "aho-corasick";
    public const string SearchValuesName = "SearchValues";
    public const string BareReadName = "bare read";

    // Past this the DFA outgrows the caches, and the smaller NFA has a chance.
    private const int FewestPatternsForNfa = 20_000;

    public static void EnterHyperscan(this TextRace<byte> race, string[] patterns)
    {
        if (race.Heat.WithPeers)
        {
            Hyperscan peer = race.Heat.Own(Hyperscan.Cached(new(patterns)));
            race.EnterPeer(HyperscanName, peer.Ends, Searcher.CreateUtf8(patterns, SearcherEntries.Overlapping).Ends);
        }
    }

    public static void EnterMemmem(this TextRace<byte> race, string pattern) =>
        race.EnterRust(MemmemName, [pattern], [(Mode.Memmem, null)]);

    public static void EnterAhoCorasick(this TextRace<byte> race, string[] patterns) => race.EnterRust(
        AhoCorasickName,
        patterns,
        patterns.Length < FewestPatternsForNfa
            ? [(Mode.Packed, "Teddy"), (Mode.Dfa, "DFA"), (Mode.DfaWithoutPrefilter, "bare DFA")]
            : [(Mode.Dfa, "DFA"), (Mode.Nfa, "NFA")]);

    public static void EnterBareRead(this TextRace<byte> race)
    {
        if (race.Heat.WithPeers)
        {
            race.Enter(BareReadName, Shim.BareRead());
        }
    }

    /// <summary>SearchValues does not say which pattern matched, so it finds every place where one starts.</summary>
    public static void EnterSearchValues(this TextRace<char> race, string[] patterns, bool ignoreCase = false)
    {
        if (race.Heat.WithPeers)
        {
            var peer = SearchValues.Create(patterns, ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
            Searcher<char> reference = Searcher.Create(patterns, SearcherEntries.Overlapping with { IgnoreCase = ignoreCase });
            race.EnterPeer(SearchValuesName, text => Starts(peer, text), reference.Starts);
        }
    }

    private static void EnterRust(this TextRace<byte> race, string name, string[] patterns, (Mode, string?)[] modes)
    {
        if (!race.Heat.WithPeers)
        {
            return;
        }

        var native = new NativePatterns(patterns);
        Searcher<byte> reference = Searcher.CreateUtf8(patterns);
        foreach ((Mode mode, string? note) in modes)
        {
            if (RustSearcher.Create(mode, native) is { } peer)
            {
                race.EnterPeer(name, race.Heat.Own(peer).Ends, reference.Ends, note);
            }
        }
    }

    private static Answer Starts(SearchValues<string> values, ReadOnlySpan<char> text)
    {
        Answer answer = default;
        for (int from = 0, ahead; (ahead = text[from..].IndexOfAny(values)) >= 0; from += ahead + 1)
        {
            answer = answer.Add(from + ahead);
        }

        return answer;
    }
}
