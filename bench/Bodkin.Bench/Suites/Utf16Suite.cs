using Bodkin.Bench.Peers;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Suites;

/// <summary>Strings, against what the framework offers.</summary>
internal static class Utf16Suite
{
    public static Suite Suite => new(
        "UTF-16",
        Unit.GigacharsPerSecond,
        [SearchValuesName],
        [
            .. from inCache in (bool[])[true, false]
               from item in OnePatternSuite.EnglishPatterns
               select One(item.Name, item.Pattern, inCache),
            .. from count in (int[])[2, 5, 10, 20] select Words("few", count, times: 1.5),
            .. from count in (int[])[100, 1_000, 10_000, 100_000] select Words("words", count, times: 10),
            .. from count in (int[])[100, 1_000, 10_000] select Russian(count),
        ])
    { AtBothWidths = true };

    private static ReadOnlyMemory<char> English => Corpus.English.Chars.AsMemory();

    private static Race One(string name, string pattern, bool inCache) => new(
        $"utf16/one-{(inCache ? "cache" : "memory")}-{name}",
        $"`{pattern}` in English, {(inCache ? "in cache" : "whole")}",
        heat => Enter(heat, inCache ? Corpus.InCache(English) : English, [pattern]),
        Target.AtLeast(1.2, SearchValuesName));

    private static Race Words(string group, int count, double times) => new(
        $"utf16/{group}-{Race.Label(count)}",
        $"{count:N0} words in English",
        heat => Enter(heat, English, Patterns.Words(count)),
        Target.AtLeast(times, SearchValuesName));

    private static Race Russian(int count) => new(
        $"russian/{Race.Label(count)}",
        $"{count:N0} words in Russian, ignoring case",
        heat => Enter(heat, Corpus.Russian.Chars.AsMemory(), Patterns.RussianWords(count), ignoreCase: true),
        Target.AtLeast(3, SearchValuesName));

    private static void Enter(Heat heat, ReadOnlyMemory<char> text, string[] patterns, bool ignoreCase = false)
    {
        var race = new TextRace<char>(heat, text);
        race.EnterCount(Searcher.Create(patterns, new SearchOptions { IgnoreCase = ignoreCase }));
        race.EnterSearchValues(patterns, ignoreCase);
    }
}
