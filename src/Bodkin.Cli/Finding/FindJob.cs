using System.Runtime.CompilerServices;
using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Finding.Writers;
using Bodkin.Cli.Input;
using Bodkin.Cli.Threading;

namespace Bodkin.Cli.Finding;

/// <summary>One run of <c>find</c> over all its files: what their searches share, and what they add up to.</summary>
internal sealed class FindJob
{
    private readonly List<FindWorker> _workers = [];

    /// <param name="context">The command's context.</param>
    /// <param name="settings">What to print.</param>
    /// <param name="patternCount">How many patterns there are.</param>
    /// <param name="createFinder">Makes the finder for a match kind. This is where a way of matching is plugged in.</param>
    /// <param name="kind">The match kind of the hits that are shown.</param>
    public FindJob(
        CommandContext context, FindSettings settings, int patternCount, Func<MatchKind, IHitFinder> createFinder, MatchKind kind)
    {
        Context = context;
        Settings = settings;
        PatternCount = patternCount;
        CountsHits = settings.ShowsHits || (settings.IsHex && settings.Mode == FindMode.Count);
        // Any kind selects the same lines.
        Finder = CountsHits || !settings.NeedsAllPatterns ? createFinder(CountsHits ? kind : MatchKind.LeftmostLongest) : null;
        OccurrenceFinder =
            !settings.NeedsAllPatterns ? null : Finder is { Overlaps: true } ? Finder : createFinder(MatchKind.Overlapping);
        Shape = WindowShape.For(Math.Max(Finder?.Reach ?? 0, OccurrenceFinder?.Reach ?? 0), settings.WindowSize);
    }

    public CommandContext Context { get; }

    public FindSettings Settings { get; }

    public int PatternCount { get; }

    /// <summary>Whether windows need all their hits, and not just one a line.</summary>
    public bool CountsHits { get; }

    /// <summary>Fills <see cref="Window.Hits"/>, if those are needed.</summary>
    public IHitFinder? Finder { get; }

    /// <summary>Fills <see cref="Window.Occurrences"/>, if those are needed.</summary>
    public IHitFinder? OccurrenceFinder { get; }

    public WindowShape Shape { get; }

    public StrongBox<bool> HasHadGroup { get; } = new();

    public string Plan => (Finder ?? OccurrenceFinder)!.Plan;

    public bool HasMatched => _workers.Exists(worker => worker.HasMatched);

    public long BytesSearched => _workers.Sum(worker => worker.BytesSearched);

    public Tally[] Tallies => [.. _workers.Select(worker => worker.Tally).OfType<Tally>()];

    public void Run(IEnumerable<InputPath> paths, FilePool pool, ThreadBudget budget) => pool.Run(paths, output =>
    {
        var worker = new FindWorker(this, output, budget);
        lock (_workers)
        {
            _workers.Add(worker);
        }

        return worker.Search;
    });
}
