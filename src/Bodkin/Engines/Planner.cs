using System.Diagnostics;
using Bodkin.Engines.Anchors;
using Bodkin.Engines.Automaton;
using Bodkin.Engines.Folding;
using Bodkin.Engines.QGrams;
using Bodkin.Engines.Teddy;
using Bodkin.Vectors;

namespace Bodkin.Engines;

/// <summary>An engine ready to run, the reason it was chosen, and how long its hits can be.</summary>
internal sealed record Plan<T>(Engine<T> Engine, string Description, int MaxHitLength, bool FoldsUnicode)
    where T : unmanaged;

/// <summary>The one place where engines are chosen.</summary>
internal static class Planner
{
    public static Plan<T> Plan<T>(PatternSet<T> set, bool unicode, EngineKind forced, int vectorBits)
        where T : unmanaged
    {
        Plan<T> plan = vectorBits switch
        {
            512 => new Planner<T, Vec512>(set).Plan(unicode, forced),
            256 => new Planner<T, Vec256>(set).Plan(unicode, forced),
            128 => new Planner<T, Vec128>(set).Plan(unicode, forced),
            0 => new Planner<T, VecScalar>(set).Plan(unicode, forced),
            _ => throw new ArgumentOutOfRangeException(nameof(vectorBits)),
        };
        return plan with { Description = $"{plan.Description}; {VectorWidth.Describe(vectorBits)}" };
    }
}

/// <summary>Estimates each filter's nanoseconds per unit of text, and takes the cheapest.</summary>
internal sealed class Planner<T, TVector>(PatternSet<T> set)
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    // Past this share of starts with a hit, confirming them one by one costs more than an automaton's step at every start.
    private const double DenseHits = 0.25;

    // Teddy holds each key twice more, and compares it anew for each key that shares its offsets.
    private const int LongestTeddyKey = 1 << 16;

    // Longer keys offer enough offsets for Teddy to do without high nibbles.
    private const int LongestForHighNibbles = 3;

    // From this length on, a q-gram filter has its longest step and a selective gram, so there is nothing to gain by splitting.
    private const int LongestSplit = 8;

    // Nanoseconds: one offset of Teddy over one vector; a false candidate, with its mispredicted branches.
    private const double OffsetCost = 0.28;
    private const double CandidateCost = 4.5;

    // Nanoseconds that a split adds: a second pass; and for each key, up to a dictionary's worth, hits to merge and
    // cache to share.
    private const double PassCost = 0.01;
    private const double MergeCost = 2e-6;
    private const int MostMerged = 100_000;

    // How often two letters of prose are the same.
    private const double ProseAgreement = 0.07;

    // With more keys, eight buckets pass nearly everything. Wide shuffles tell more bytes apart, and so hold more.
    private static int MostTeddyKeys => TVector.ShuffleSpan > 16 ? 128 : 64;

    public Plan<T> Plan(bool unicode, EngineKind forced)
    {
        (Engine<T> engine, string reason) = Choose(forced);
        CaseVariants? variants = set.IgnoreCase && unicode ? CaseVariants.Of(set, TVector.ShuffleSpan) : null;
        int maxHitLength = set.MaxLength * (variants?.Growth ?? 1);
        return new Plan<T>(
            variants is null ? engine : new FoldingEngine<T, TVector>(engine, variants, maxHitLength),
            $"{engine.Description}: {(forced == EngineKind.Planned ? reason : "forced")}",
            maxHitLength,
            FoldsUnicode: set.IgnoreCase && unicode);
    }

    // An automaton's step slows as its rows outgrow one cache after another. With few letters, as in DNA, the rows are short.
    // This is for a text that keeps near the root; once the automaton runs, it reports what a deeper one costs.
    private static int AutomatonCycles(KeyGroup<T> all)
    {
        double fewLetters = Math.Min(1, ProseAgreement / GramShape.Agreement(all));
        return 3 + (int)(3.5 * Math.Log2(Math.Max(1, all.Set.List.TotalLength * fewLetters * fewLetters / 65536)));
    }

    private static Choice Cheaper(Choice one, Choice other) => other.Cost < one.Cost ? other : one;

    private static Choice Teddy(KeyGroup<T> group) =>
        TeddyOr(new Choice(double.MaxValue, () => throw new UnreachableException()), group);

    private static Choice TeddyOr(Choice best, KeyGroup<T> group)
    {
        var low = new TeddyLayout<T>(group, TVector.ShuffleSpan, testsHigh: false);
        TryTeddy<Two, No>(group, low, ref best);
        TryTeddy<Three, No>(group, low, ref best);
        TryTeddy<Four, No>(group, low, ref best);
        TryTeddy<Six, No>(group, low, ref best);
        TryTeddy<Eight, No>(group, low, ref best);
        if (group.MinLength <= LongestForHighNibbles)
        {
            var whole = new TeddyLayout<T>(group, TVector.ShuffleSpan, testsHigh: true);
            TryTeddy<Two, Yes>(group, whole, ref best);
            TryTeddy<Three, Yes>(group, whole, ref best);
        }

        return best;
    }

    private static void TryTeddy<TCount, THigh>(KeyGroup<T> group, TeddyLayout<T> layout, ref Choice best)
        where TCount : unmanaged, ICount
        where THigh : struct, IFlag
    {
        double scan = ScanCost(Unsafe.SizeOf<TCount>() * (typeof(THigh) == typeof(Yes) ? 2 : 1));

        // Dealing keys is most of what planning costs. Each further offset serves about twice as many.
        bool areTooFew = Unsafe.SizeOf<TCount>() < Math.Min(group.MinLength, 6)
            && group.Count > 4 << Unsafe.SizeOf<TCount>();
        if (scan < best.Cost && !areTooFew)
        {
            (NibbleTables tables, double falseRate) = layout.Deal(Unsafe.SizeOf<TCount>());
            if (scan + (CandidateCost * falseRate) < best.Cost)
            {
                falseRate = Math.Max(falseRate, TeddyTrial.FalseRate(
                    group, tables, Unsafe.SizeOf<TCount>(), TVector.ShuffleSpan, typeof(THigh) == typeof(Yes)));
            }

            best = Cheaper(best, new Choice(scan + (CandidateCost * falseRate), () => TVector.ShuffleSpan > 16
                ? new TeddyEngine<T, TVector, TCount, THigh, Yes>(group, layout, tables)
                : new TeddyEngine<T, TVector, TCount, THigh, No>(group, layout, tables)));
        }
    }

    private static double ScanCost(int offsets) => OffsetCost * offsets / TVector.Bytes;

    private static Choice QGrams(KeyGroup<T> group)
    {
        GramShape shape = GramShape.Cheapest(group.Count, group.MinLength, GramShape.Agreement(group), TVector.Bytes);
        return new Choice(shape.Cost, () => new QGramEngine<T, TVector>(group, shape.PlacedIn(group)));
    }

    private static Choice CheapestFilter(KeyGroup<T> group) =>
        group.Count == 1 ? new Choice(ScanCost(2), () => new AnchorEngine<T, TVector>(group))
        : group.Count <= MostTeddyKeys && group.MaxLength <= LongestTeddyKey ? TeddyOr(QGrams(group), group)
        : QGrams(group);

    private (Engine<T> Engine, string Reason) Choose(EngineKind forced)
    {
        if (set.Count == 0)
        {
            return (new EmptyEngine<T>(), "no patterns");
        }

        if (forced is EngineKind.Anchor or EngineKind.TwoWay && set.Count > 1)
        {
            throw new ArgumentException($"The {forced} engine takes one pattern.", nameof(forced));
        }

        if (forced == EngineKind.Automaton
            || (forced == EngineKind.Planned && set.Count > 1 && KeyStatistics.ShortKeyDensity(set) > DenseHits))
        {
            return (new AutomatonEngine<T, TVector>(set), $"{set.Count} patterns, so short that hits will be dense");
        }

        var all = new KeyGroup<T>(set);
        Engine<T> filter = forced switch
        {
            EngineKind.TwoWay => new TwoWayEngine<T>(set),
            EngineKind.Teddy => Teddy(all).Build(),
            EngineKind.QGram => QGrams(all).Build(),
            EngineKind.Split when all.MinLength < all.MaxLength => Split((all.MinLength + all.MaxLength + 1) / 2).Build(),
            _ => CheapestWithSplits(all).Build(),
        };
        return (Guard(filter, all), set.Count == 1
            ? "one pattern, with Two-Way in reserve"
            : $"the cheapest filter for {set.Count} patterns of {all.MinLength} to {all.MaxLength} units, "
                + "with Aho-Corasick in reserve");
    }

    private Choice CheapestWithSplits(KeyGroup<T> all)
    {
        Choice best = CheapestFilter(all);
        double leastForSplit = ScanCost(2) + ScanCost(3) + PassCost;
        for (int length = all.MinLength + 1;
            length <= Math.Min(all.MaxLength, LongestSplit) && best.Cost > leastForSplit;
            length++)
        {
            best = Cheaper(best, Split(length));
        }

        return best;
    }

    private Choice Split(int length)
    {
        // A search has one set of learnt anchors, so only the short side may use them.
        var longGroup = new KeyGroup<T>(set, atLeast: length);
        Choice shortKeys = CheapestFilter(new KeyGroup<T>(set, below: length));
        Choice longKeys = longGroup.Count == 1 ? Teddy(longGroup) : CheapestFilter(longGroup);
        double merging = PassCost + (MergeCost * Math.Min(set.Count, MostMerged));
        return new Choice(
            shortKeys.Cost + longKeys.Cost + merging, () => new SplitEngine<T>(shortKeys.Build(), longKeys.Build()));
    }

    // Costs are in the guard's rough cycles.
    private GuardedEngine<T> Guard(Engine<T> filter, KeyGroup<T> all)
    {
        PatternSet<T> keys = set;
        long units = keys.List.TotalLength;
        return keys.Count == 1
            ? new GuardedEngine<T>(filter, () => new TwoWayEngine<T>(keys), buildCost: 8 * units, creditPerUnit: 5)
            : new GuardedEngine<T>(
                filter,
                () => new AutomatonEngine<T, TVector>(keys),
                buildCost: ReverseAutomaton<T>.BuildCycles(units, KeyStatistics.DistinctUnits(all)),
                creditPerUnit: AutomatonCycles(all));
    }

    private readonly record struct Choice(double Cost, Func<Engine<T>> Build);
}
