using System.Text;
using Bodkin.Bench.Peers;
using Bodkin.Engines;

namespace Bodkin.Bench.Suites;

/// <summary>A grid of workloads, for finding cliffs and checking the planner's choice against each engine.</summary>
internal static class SweepSuite
{
    private static readonly Dictionary<string, Corpus> Texts = new()
    {
        ["english"] = Corpus.English,
        ["code"] = Corpus.Code,
        ["logs"] = Corpus.HashLog,
        ["russian"] = Corpus.Russian,
        ["chinese"] = Corpus.Chinese,
        ["dna"] = Corpus.Dna,
        ["binary"] = Corpus.Binary,
    };

    private static readonly Dictionary<string, EngineKind> Engines = Enum.GetValues<EngineKind>()
        .Where(engine => engine != EngineKind.Planned)
        .ToDictionary(engine => engine.ToString().ToLowerInvariant());

    private static readonly Dictionary<string, MatchKind> Kinds = new()
    {
        ["longest"] = MatchKind.LeftmostLongest,
        ["first"] = MatchKind.LeftmostFirst,
        ["overlapping"] = MatchKind.Overlapping,
    };

    public static Suite Create(string[] arguments)
    {
        var axes = new Axes(arguments);
        int[] counts = axes.Numbers("n", [1, 10, 100, 1_000, 10_000, 100_000], 1_000_000);
        int[] lengths = axes.Numbers("min", [6], 64);
        int[] sizes = axes.Numbers("mb", [8], 100);
        string[] texts = axes.Choices("text", [.. Texts.Keys]);
        string[] sources = axes.Choices("from", ["dictionary", "text"]);
        string[] encodings = axes.Choices("encoding", ["utf8", "utf16"]);
        string[] flagSets = axes.Choices("options", ["none", "i", "w", "iw"]);
        string[] kinds = axes.Choices("kind", [.. Kinds.Keys]);
        string[] rivals = [.. axes.Choices("engine", ["planned", .. Engines.Keys]).Except(["planned"])];
        bool withHyperscan = axes.Choices("peer", ["none", "hyperscan"]).Contains("hyperscan");
        axes.RefuseOthers();

        string[] columns = withHyperscan ? [.. rivals, PeerEntries.HyperscanName] : rivals;
        IEnumerable<Race> races =
            from text in texts
            from source in sources
            from encoding in encodings
            from flags in flagSets
            from kind in kinds
            from size in sizes
            from shortest in lengths
            from count in counts
            let options = new SearchOptions
            {
                Kind = Kinds[kind],
                IgnoreCase = flags is "i" or "iw",
                WholeWords = flags is "w" or "iw",
            }
            let point = new Point(Texts[text], size, source == "text", count, shortest, encoding == "utf8", options)
            select new Race(
                $"n={count} min={shortest}",
                $"{text}, from {source}, {encoding}, {flags}, {kind}, {size} MB",
                heat => Enter(heat, point, rivals, withHyperscan),
                columns.Length > 0 ? [Target.Compare(columns)] : []);
        return new("Sweep", Unit.GigaunitsPerSecond, columns, [.. races]) { ShowsPlan = true };
    }

    private static void Enter(Heat heat, Point point, string[] engines, bool withHyperscan)
    {
        Encoding encoding = point.Corpus == Corpus.Binary ? Encoding.Latin1 : Encoding.UTF8;
        byte[] whole = point.Corpus.Bytes;
        ReadOnlyMemory<byte> bytes = whole.AsMemory(0, Math.Min(whole.Length, point.Megabytes * 1_000_000));
        string chars = encoding.GetString(bytes.Span);
        string[] patterns = point.FromText
            ? Patterns.Pieces(chars, point.Count, point.Shortest, 2 * point.Shortest)
            : Patterns.Words(point.Count, point.Shortest);
        if (!point.Utf8)
        {
            var utf16 = new TextRace<char>(heat, chars.AsMemory());
            EnterEngines(utf16, engines, point, engine => ForcedEngine.ForChars(patterns, point.Options, engine));
            return;
        }

        var race = new TextRace<byte>(heat, bytes);
        EnterEngines(race, engines, point, engine => ForcedEngine.ForBytes(patterns, encoding, point.Options, engine));
        if (withHyperscan && encoding is UTF8Encoding && point.Options is { IgnoreCase: false, WholeWords: false })
        {
            race.EnterHyperscan(patterns);
        }
    }

    private static void EnterEngines<T>(TextRace<T> race, string[] engines, Point point, Func<EngineKind, Searcher<T>> create)
        where T : unmanaged
    {
        Searcher<T> planned = create(EngineKind.Planned);
        race.EnterCount(planned);
        bool CanRun(string name) => point.Count == 1 || Engines[name] is not (EngineKind.Anchor or EngineKind.TwoWay);
        foreach (string name in engines.Where(CanRun))
        {
            // An engine forced far outside its range can crawl, so it runs under the time bound of a peer.
            Searcher<T> forced = create(Engines[name]);
            race.EnterPeer(name, text => new(forced.Count(text)), text => new(planned.Count(text)));
        }
    }

    private sealed record Point(
        Corpus Corpus, int Megabytes, bool FromText, int Count, int Shortest, bool Utf8, SearchOptions Options);
}
