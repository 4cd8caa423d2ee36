using System.Text;
using Bodkin.Engines;
using static Bodkin.Bench.Workloads.HostileText;
using static Bodkin.Engines.EngineKind;

namespace Bodkin.Bench.Suites;

/// <summary>Texts made to defeat each engine. Patterns ten times as long may cost twice as much at most.</summary>
internal static class HostileSuite
{
    private const int LongLength = 1_000;
    private const int ShortLength = LongLength / 10;
    private const int TrickledLength = 200_000;
    private const string Shorter = "a tenth as long";

    private static readonly SearchOptions IgnoreCase = new() { IgnoreCase = true };
    private static readonly SearchOptions WholeWords = new() { WholeWords = true };

    public static Suite Suite => new(
        $"Hostile texts, patterns of {LongLength:N0} bytes",
        Unit.GigabytesPerSecond,
        [Shorter],
        [
            Defeat("anchor-periodic", "`abab…baababab` in `abab…`", Anchor, Periodic),
            Defeat("anchor-near", "one pattern, near misses everywhere", Anchor, n => NearMisses(n, 1, 1)),
            Defeat("teddy", "8 patterns, near misses everywhere", Teddy, n => NearMisses(n, 4, 2)),
            Defeat("qgram-near", "1,000 patterns, near misses everywhere", QGram, n => NearMisses(n, 50, 20)),
            Defeat("qgram-windows", "100 patterns `aa…b…aa` in `aaa…`", QGram, SharedWindows),
            Defeat("restart-automaton", "`a` and `aa…ab` in `aaa…`, automaton", Automaton, Restarts),
            Defeat("restart-backward", "`a` and `ba…aa` in `aaa…`, automaton", Automaton, BackwardRestarts),
            Defeat("restart-planned", "`a` and `aa…ab` in `aaa…`", Planned, Restarts),
            Defeat("case", "8 patterns, near misses, ignoring case", Planned, n => NearMisses(n, 4, 2), IgnoreCase),
            Defeat("words-one", "`aa…a` in `aaa…`, whole words", Planned, n => InsideOneWord(n, 1), WholeWords),
            Defeat("words-all", "the same with every shorter run too", Planned, n => InsideOneWord(n, n), WholeWords),
            Trickle("stream-restart", "`a` and `aa…ab` in `aaa…`, pushed a byte at a time", Restarts),
            Trickle("stream-near", "8 patterns, near misses, pushed a byte at a time", n => NearMisses(n, 4, 2)),
        ]);

    private static Race Defeat(
        string name, string workload, EngineKind engine, Func<int, HostileText> make, SearchOptions? options = null) =>
        AtBothLengths(name, workload, (heat, contender, length) =>
        {
            HostileText hostile = make(length);
            Searcher<byte> searcher = ForcedEngine.ForBytes(hostile.Patterns, Encoding.UTF8, options, engine);
            heat.Plan ??= searcher.Plan;
            new TextRace<byte>(heat, Encoding.UTF8.GetBytes(hostile.Text))
                .Enter(contender, text => new(searcher.Count(text)), new(hostile.Hits));
        });

    private static Race Trickle(string name, string workload, Func<int, HostileText> make) =>
        AtBothLengths(name, workload, (heat, contender, length) =>
        {
            HostileText hostile = make(length);
            Searcher<byte> searcher = Searcher.CreateUtf8(hostile.Patterns);
            byte[] tail = Encoding.UTF8.GetBytes(hostile.Text[^TrickledLength..]);
            heat.Plan ??= searcher.Plan;
            heat.Enter(new(contender, () => Lap.Time(() => StreamSuite.Push(searcher, tail, pieceLength: 1)))
            {
                Work = tail.Length,
                Expected = searcher.Ends(tail),
                WarmUp = () => StreamSuite.Push(searcher, tail.AsSpan(^(2 * LongLength)..), pieceLength: 1),
            });
        });

    private static Race AtBothLengths(string name, string workload, Action<Heat, string, int> enter) => new(
        $"hostile/{name}",
        workload,
        heat =>
        {
            enter(heat, Contender.Bodkin, LongLength);
            enter(heat, Shorter, ShortLength);
        },
        Target.AtLeast(0.5, Shorter));
}
