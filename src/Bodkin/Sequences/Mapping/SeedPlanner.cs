using Bodkin.Indexing.Storage;

namespace Bodkin.Sequences.Mapping;

/// <summary>
/// How a read is cut. The first <paramref name="Varied"/> pieces may have one mismatch, and the others none. A piece that misses
/// its allowance uses up one mismatch more than that, so every alignment has a piece that keeps to it, provided that
/// <paramref name="Pieces"/> + <paramref name="Varied"/> is above the limit.
/// </summary>
internal readonly record struct SeedPlan(int Pieces, int Varied, int SeedLength)
{
    public int AllowanceOf(int piece) => piece < Varied ? 1 : 0;
}

/// <summary>
/// Chooses between short exact pieces, which occur by chance in many places, and longer ones, of which each variant with one
/// mismatch has to be looked up. A wrong choice costs speed, never an alignment.
/// </summary>
internal sealed class SeedPlanner(IndexText text, bool? forcesVariants)
{
    // A lookup in one shard takes about as long as comparing this many places.
    private const double LookupCost = 20;

    /// <summary>Every byte that the reference holds, since each is a mismatch that a variant must spell out.</summary>
    public byte[] Letters { get; } =
        [.. "ABCDEFGHIJKLMNOPQRSTVWXYZ-.*"u8.ToArray().Where(letter => text.Shards.Any(shard => shard.Find([letter]).Count > 0))];

    /// <summary>The read must be longer than the limit.</summary>
    public SeedPlan Plan(int length, int limit)
    {
        var exact = new SeedPlan(limit + 1, Varied: 0, length / (limit + 1));
        int varied = (limit + 1) / 2, pieces = limit + 1 - varied;
        var longer = new SeedPlan(pieces, varied, length / pieces);
        return forcesVariants ?? CostOf(longer) < CostOf(exact) ? longer : exact;
    }

    private double CostOf(SeedPlan plan)
    {
        double seeds = plan.Pieces + ((double)plan.Varied * plan.SeedLength * Math.Max(1, Letters.Length - 1));
        return seeds * ((LookupCost * text.Shards.Length) + (text.Length >> Math.Min(62, 2 * plan.SeedLength)));
    }
}
