using System.Text;
using Bodkin.Engines;

namespace Bodkin.Bench.Suites;

/// <summary>Texts made to defeat each engine. Patterns ten times as long may cost twice as much at most.</summary>
internal static class HostileSuite
{
    private const int LongLength = 1_000;
    private const int ShortLength = LongLength / 10;
    private const string Shorter = "a tenth as long";

    private static readonly SearchOptions IgnoreCase = new() { IgnoreCase = true };
    private static readonly SearchOptions WholeWords = new() { WholeWords = true };

    public static Suite Suite => new(
        $"Hostile texts, patterns of {LongLength:N0} bytes",
        Unit.GigabytesPerSecond,
        [Shorter],
        [
            Defeat("anchor-periodic", "`abab…baababab` in `abab…`", EngineKind.Anchor, HostileText.Periodic),
            Defeat("anchor-near", "one pattern, near misses everywhere", EngineKind.Anchor, n => HostileText.NearMisses(n, 1, 1)),
            Defeat("teddy", "8 patterns, near misses everywhere", EngineKind.Teddy, n => HostileText.NearMisses(n, 4, 2)),
            Defeat("qgram-near", "1,000 patterns, near misses everywhere", EngineKind.QGram, n => HostileText.NearMisses(n, 50, 20)),
            Defeat("qgram-windows", "100 patterns `aa…b…aa` in `aaa…`", EngineKind.QGram, HostileText.SharedWindows),
            Defeat("restart-automaton", "`a` and `aa…ab` in `aaa…`, automaton", EngineKind.Automaton, HostileText.Restarts),
            Defeat("restart-backward", "`a` and `ba…aa` in `aaa…`, automaton", EngineKind.Automaton, HostileText.BackwardRestarts),
            Defeat("restart-planned", "`a` and `aa…ab` in `aaa…`", EngineKind.Planned, HostileText.Restarts),
            Defeat("case", "8 patterns, near misses, ignoring case", EngineKind.Planned, n => HostileText.NearMisses(n, 4, 2), IgnoreCase),
            Defeat("words-one", "`aa…a` in `aaa…`, whole words", EngineKind.Planned, n => HostileText.InsideOneWord(n, 1), WholeWords),
            Defeat("words-all", "the same with every shorter run too", EngineKind.Planned, n => HostileText.InsideOneWord(n, n), WholeWords),
        ]);

    private static Race Defeat(string name, string workload, EngineKind engine, Func<int, HostileText> make, SearchOptions? options = null)
    {
        return new(
            $"hostile/{name}",
            workload,
            heat =>
            {
                Enter(heat, Contender.Bodkin, make(LongLength));
                Enter(heat, Shorter, make(ShortLength));
            },
            Target.AtLeast(0.5, Shorter));

        void Enter(Heat heat, string contender, HostileText hostile)
        {
            Searcher<byte> searcher = ForcedEngine.ForBytes(hostile.Patterns, Encoding.UTF8, options, engine);
            heat.Plan ??= searcher.Plan;
            new TextRace<byte>(heat, Encoding.UTF8.GetBytes(hostile.Text))
                .Enter(contender, text => new(searcher.Count(text)), new(hostile.Hits));
        }
    }
}
