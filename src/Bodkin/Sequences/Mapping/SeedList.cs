using Bodkin.Engines;
using Bodkin.Indexing.Queries;

namespace Bodkin.Sequences.Mapping;

/// <summary>The strings to look up for a few reads: their pieces on both strands, and any variants of those.</summary>
internal sealed class SeedList(SeedPlanner planner)
{
    private readonly PatternList<byte> _seeds = new();
    private readonly List<(Strand Strand, int Piece)> _origins = [];
    private readonly List<(SeedPlan Plan, int First, int End)> _reads = [];

    public int Count => _seeds.Count;

    public Batch Patterns => new(_seeds);

    public void Clear()
    {
        _seeds.Clear();
        _origins.Clear();
        _reads.Clear();
    }

    /// <summary>Adds the seeds of a read, given with its reverse complement after it, and returns their length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<byte> strands, int limit)
    {
        int length = strands.Length / 2, first = Count;
        SeedPlan plan = planner.Plan(length, limit);
        for (Strand strand = Strand.Plus; strand <= Strand.Minus; strand++)
        {
            for (int piece = 0; piece < plan.Pieces; piece++)
            {
                ReadOnlySpan<byte> seed = strands.Slice(((int)strand * length) + (piece * plan.SeedLength), plan.SeedLength);
                Append(seed, (strand, piece));
                if (plan.AllowanceOf(piece) > 0)
                {
                    AppendVariants(seed, (strand, piece));
                }
            }
        }

        _reads.Add((plan, first, Count));
        return plan.SeedLength;
    }

    /// <summary>The plan and the seeds of a read, by the order in which the reads were added.</summary>
    public (SeedPlan Plan, int First, int End) OfRead(int place) => _reads[place];

    public (Strand Strand, int Piece) OriginOf(int seed) => _origins[seed];

    private void AppendVariants(ReadOnlySpan<byte> seed, (Strand, int) origin)
    {
        for (int index = 0; index < seed.Length; index++)
        {
            foreach (byte letter in planner.Letters)
            {
                if (letter != seed[index])
                {
                    Append(seed, origin)[index] = letter;
                }
            }
        }
    }

    private Span<byte> Append(ReadOnlySpan<byte> seed, (Strand, int) origin)
    {
        Span<byte> copy = _seeds.Append(seed.Length);
        seed.CopyTo(copy);
        _origins.Add(origin);
        return copy;
    }

    internal readonly struct Batch(PatternList<byte> seeds) : IPatternBatch<byte>
    {
        public ReadOnlySpan<byte> this[int index] => seeds[index];
    }
}
