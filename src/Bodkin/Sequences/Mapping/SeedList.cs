using Bodkin.Engines;

namespace Bodkin.Sequences.Mapping;

/// <summary>The strings to look up for a few reads: their pieces on both strands, and any variants of those.</summary>
internal sealed class SeedList(byte[] letters)
{
    private readonly PatternList<byte> _seeds = new();

    // The first seed of each piece, and the first piece of each read. Both end with the number of all.
    private readonly List<int> _firstSeeds = [0];
    private readonly List<int> _firstPieces = [0];
    private readonly List<SeedPlan> _plans = [];

    public int Count => _seeds.Count;

    public int Longest { get; private set; }

    public ReadOnlySpan<byte> this[int seed] => _seeds[seed];

    public void Clear()
    {
        _seeds.Clear();
        _plans.Clear();
        CollectionsMarshal.SetCount(_firstSeeds, 1);
        CollectionsMarshal.SetCount(_firstPieces, 1);
        Longest = 0;
    }

    /// <summary>Adds the seeds of a read, given with its reverse complement after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> strands, SeedPlan plan)
    {
        for (int strand = 0; strand < strands.Length; strand += plan.ReadLength)
        {
            for (int piece = 0; piece < plan.Pieces; piece++)
            {
                ReadOnlySpan<byte> seed = strands.Slice(strand + plan.StartOf(piece), plan.LengthOf(piece));
                Append(seed);
                if (plan.AllowanceOf(piece) > 0)
                {
                    AppendVariants(seed);
                }

                _firstSeeds.Add(Count);
                Longest = Math.Max(Longest, seed.Length);
            }
        }

        _plans.Add(plan);
        _firstPieces.Add(_firstSeeds.Count - 1);
    }

    /// <summary>Reads are numbered in the order in which they were added.</summary>
    public SeedPlan PlanOf(int read) => _plans[read];

    public (int First, int End) SeedsOf(int read, Strand strand, int piece)
    {
        int number = _firstPieces[read] + ((int)strand * _plans[read].Pieces) + piece;
        return (_firstSeeds[number], _firstSeeds[number + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AppendVariants(ReadOnlySpan<byte> seed)
    {
        for (int index = 0; index < seed.Length; index++)
        {
            foreach (byte letter in letters)
            {
                if (letter != seed[index])
                {
                    Append(seed)[index] = letter;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Append(ReadOnlySpan<byte> seed)
    {
        Span<byte> copy = _seeds.Append(seed.Length);
        seed.CopyTo(copy);
        return copy;
    }
}
