using Bodkin.Indexing.Storage;

namespace Bodkin.Sequences.Mapping;

/// <summary>
/// How a read is cut. The first <paramref name="Varied"/> pieces may have one mismatch, and the others none. A piece that misses
/// its allowance uses up one mismatch more than that, so every alignment has a piece that keeps to it, provided that
/// <paramref name="Pieces"/> + <paramref name="Varied"/> is above the limit.
/// </summary>
internal readonly record struct SeedPlan(int ReadLength, int Pieces, int Varied)
{
    public int AllowanceOf(int piece) => piece < Varied ? 1 : 0;

    public int StartOf(int piece) => piece * ReadLength / Pieces;

    public int LengthOf(int piece) => StartOf(piece + 1) - StartOf(piece);
}

/// <summary>
/// Chooses between short exact pieces, which occur by chance in many places, and longer ones, of which each variant with one
/// mismatch has to be looked up. It also builds the shards' <see cref="PrefixTable"/>s, once they would have saved as much time
/// as that takes. A wrong choice costs speed, never an alignment.
/// </summary>
internal sealed class SeedPlanner(IndexText text, ReadMapperOptions options)
{
    // Nanoseconds: a binary search of one shard, a look at its table, and counting one base for a table.
    private const double SearchCost = 400;
    private const double TableCost = 70;
    private const double BuildCost = 12;

    // Nanoseconds to screen one place, which depend on whether the reference fits a cache.
    private readonly double _placeCost = text.Length < 1 << 24 ? 3 : 8;

    private PrefixTable[]? _tables;
    private object? _building;
    private long _forgone;

    /// <summary>Every byte that the reference holds, since each is a mismatch that a variant must spell out.</summary>
    public byte[] Letters { get; } =
        [.. "ABCDEFGHIJKLMNOPQRSTVWXYZ-.*"u8.ToArray().Where(letter => text.Shards.Any(shard => shard.Find([letter]).Count > 0))];

    /// <summary>One for each shard, if they are worth having by now.</summary>
    public PrefixTable[]? Tables =>
        options.ForcesTables ?? Volatile.Read(ref _forgone) > BuildCost * text.Length
            ? Volatile.Read(ref _tables) ?? BuildTables()
            : null;

    // A Lazy would keep a failure for want of memory for good.
    private PrefixTable[] BuildTables() => LazyInitializer.EnsureInitialized(
        ref _tables, ref _building, () => Array.ConvertAll(text.Shards, shard => new PrefixTable(shard)));

    /// <summary>
    /// The plan for a read, which must be longer than the limit, and the nanoseconds that it loses for want of tables.
    /// </summary>
    public (SeedPlan Plan, long Loss) Plan(int length, int limit, bool hasTables)
    {
        int varied = (limit + 1) / 2;
        (SeedPlan exact, SeedPlan longer) = (new(length, limit + 1, Varied: 0), new(length, limit + 1 - varied, varied));
        SeedPlan Best(double lookup) =>
            options.ForcesVariants ?? CostOf(longer, lookup) < CostOf(exact, lookup) ? longer : exact;

        SeedPlan ideal = Best(TableCost), plan = hasTables ? ideal : Best(SearchCost);
        return (plan, hasTables ? 0 : (long)(CostOf(plan, SearchCost) - CostOf(ideal, TableCost)));
    }

    public void CountLoss(long nanoseconds) => Interlocked.Add(ref _forgone, nanoseconds);

    private double CostOf(SeedPlan plan, double lookup)
    {
        double cost = 0;
        for (int piece = 0; piece < plan.Pieces; piece++)
        {
            int length = plan.LengthOf(piece);
            double seeds = 2 * (1 + (plan.AllowanceOf(piece) * length * Math.Max(1, Letters.Length - 1)));
            cost += seeds * ((lookup * text.Shards.Length) + (_placeCost * (text.Length >> Math.Min(62, 2 * length))));
        }

        return cost;
    }
}
