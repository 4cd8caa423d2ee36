using System.Numerics;
using Bodkin.Text;

namespace Bodkin.Engines.Teddy;

/// <summary>Teddy's offsets and buckets for a group of keys, both chosen for the fewest expected false candidates.</summary>
internal sealed class TeddyLayout<T>
    where T : unmanaged
{
    /// <summary>Keys that agree for longer than this are told apart when they are compared.</summary>
    public const int OffsetsConsidered = 64;

    // Letters of real words go together more often than their single frequencies say; near neighbours most of all.
    private const double Together = 1.2;
    private const double NeighbourPenalty = 1.5;

    private readonly KeyGroup<T> _group;
    private readonly int _shuffleSpan;
    private readonly bool _testsHigh;

    // How often the bytes occur that the tables cannot tell apart, by high nibble (if that is tested) and low bits.
    private readonly double[] _frequency;
    private readonly int[] _offsets;

    /// <summary>Ranks the offsets; <see cref="Deal"/> then takes as many as are wanted.</summary>
    public TeddyLayout(KeyGroup<T> group, int shuffleSpan, bool testsHigh)
    {
        (_group, _shuffleSpan, _testsHigh) = (group, shuffleSpan, testsHigh);
        _frequency = new double[(testsHigh ? NibbleTables.HighEntries : 1) * NibbleTables.LowEntries];
        double[] frequencies = group.LowByteFrequencies;
        for (int value = 0; value < frequencies.Length; value++)
        {
            _frequency[CellOf(value)] += frequencies[value];
        }

        _offsets = RankOffsets();
    }

    /// <summary>The offsets that tell most, best first.</summary>
    public ReadOnlySpan<int> Offsets => _offsets;

    /// <summary>The tables for the best offsets, and the share of starts expected to pass them falsely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (NibbleTables Tables, double FalseRate) Deal(int offsetCount)
    {
        NibbleTables tables = default;
        var buckets = new ByteSet[NibbleTables.Buckets * offsetCount];
        double[] rates = new double[NibbleTables.Buckets];
        var wanted = new ByteSet[offsetCount];
        double trueRate = 0;
        int distinct = Math.Min(offsetCount, _group.MaxLength);

        // Short keys accept any byte at offsets past their end, so they choose first, and others then avoid their buckets.
        foreach (int member in _group.ShortestFirst)
        {
            for (int place = 0; place < offsetCount; place++)
            {
                wanted[place] = BytesAt(_group[member], _offsets[place]);
            }

            trueRate += ChanceOf(_group[member]);
            (int Bucket, double Rate, double Rise) best = (0, 0, double.MaxValue);
            for (int bucket = 0; bucket < NibbleTables.Buckets; bucket++)
            {
                double rate = 1;
                for (int place = 0; place < distinct; place++)
                {
                    rate *= Math.Min(1, Together * ShareOf(buckets[(bucket * offsetCount) + place].With(wanted[place])));
                }

                best = rate - rates[bucket] < best.Rise ? (bucket, rate, rate - rates[bucket]) : best;
            }

            rates[best.Bucket] = best.Rate;
            for (int place = 0; place < offsetCount; place++)
            {
                ref ByteSet accepted = ref buckets[(best.Bucket * offsetCount) + place];
                accepted = accepted.With(wanted[place]);
                Enter(ref tables, place, best.Bucket, _group[member]);
            }
        }

        return (tables, Math.Clamp(rates.Sum() - trueRate, 0, 1));
    }

    // As far as any tables could tell. Every filter must confirm such starts, and Teddy does so at the least cost.
    private double ChanceOf(ReadOnlySpan<T> key)
    {
        double chance = 1;
        foreach (int offset in Offsets[..Math.Min(_offsets.Length, _group.MaxLength)])
        {
            chance *= Math.Min(1, Together * ShareOf(BytesAt(key, offset)));
        }

        return chance;
    }

    private void Enter(ref NibbleTables tables, int place, int bucket, ReadOnlySpan<T> key)
    {
        int offset = _offsets[place];
        tables.SetOffset(place, offset);
        if (offset >= key.Length)
        {
            tables.AcceptAll(place, bucket);
            return;
        }

        tables.Accept(place, bucket, (byte)Units.Value(key[offset]), _shuffleSpan);
        tables.Accept(place, bucket, (byte)OtherCase(key[offset]), _shuffleSpan);
    }

    // Each next offset is the one that most lowers the chance of passing, summed over the keys.
    private int[] RankOffsets()
    {
        double[][] columns = [.. Enumerable.Range(0, Math.Min(_group.MaxLength, OffsetsConsidered)).Select(ChancesAt)];
        double[] chances = [.. Enumerable.Repeat(1.0, _group.Count)];
        var chosen = new List<int>();
        while (chosen.Count < Math.Min(NibbleTables.MostOffsets, columns.Length))
        {
            (int Offset, double Sum) best = (0, double.MaxValue);
            for (int offset = 0; offset < columns.Length; offset++)
            {
                double penalty = chosen.Contains(offset - 1) || chosen.Contains(offset + 1) ? NeighbourPenalty : 1;
                double sum = 0;
                for (int member = 0; member < chances.Length; member++)
                {
                    sum += chances[member] * Math.Min(1, columns[offset][member] * penalty);
                }

                if (sum < best.Sum && !chosen.Contains(offset))
                {
                    best = (offset, sum);
                }
            }

            chosen.Add(best.Offset);
            for (int member = 0; member < chances.Length; member++)
            {
                chances[member] *= columns[best.Offset][member];
            }
        }

        return [.. chosen, .. Enumerable.Repeat(chosen[0], NibbleTables.MostOffsets - chosen.Count)];
    }

    // A byte that many keys share at one offset, as in "https://", is likely to stand there in the text's near misses too.
    private double[] ChancesAt(int offset)
    {
        Span<int> sharing = stackalloc int[256];
        double[] chances = new double[_group.Count];
        for (int member = 0; member < chances.Length; member++)
        {
            if (offset < _group[member].Length)
            {
                sharing[(byte)Units.Value(_group[member][offset])]++;
            }
        }

        for (int member = 0; member < chances.Length; member++)
        {
            int value = offset < _group[member].Length ? (byte)Units.Value(_group[member][offset]) : -1;
            chances[member] = value < 0 ? 1 : Math.Max(_frequency[CellOf(value)], 0.25 * (sharing[value] - 1) / chances.Length);
        }

        return chances;
    }

    private int OtherCase(T unit) => _group.Set.IgnoreCase ? CaseFolding.AsciiCapital(Units.Value(unit)) : Units.Value(unit);

    private int CellOf(int value) =>
        (_testsHigh ? ((byte)value >> 4) * NibbleTables.LowEntries : 0) + (value & (_shuffleSpan - 1));

    private ByteSet BytesAt(ReadOnlySpan<T> key, int offset) => offset >= key.Length
        ? ByteSet.All
        : ByteSet.Of(CellOf(Units.Value(key[offset]))).With(ByteSet.Of(CellOf(OtherCase(key[offset]))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ShareOf(ByteSet accepted)
    {
        double share = accepted.Low == ulong.MaxValue ? 1 : 0;
        for (int high = accepted.High; high != 0 && share < 1; high &= high - 1)
        {
            for (ulong low = accepted.Low; low != 0; low &= low - 1)
            {
                share += _frequency[
                    (BitOperations.TrailingZeroCount(high) * NibbleTables.LowEntries) + BitOperations.TrailingZeroCount(low)];
            }
        }

        return share;
    }

    /// <summary>
    /// A byte belongs if its low bits are in one set and its high nibble in the other, whichever keys put them there.
    /// </summary>
    private readonly record struct ByteSet(ulong Low, int High)
    {
        public static ByteSet All => new(ulong.MaxValue, 0xFFFF);

        public static ByteSet Of(int cell) => new(1ul << (cell % NibbleTables.LowEntries), 1 << (cell / NibbleTables.LowEntries));

        public ByteSet With(ByteSet other) => new(Low | other.Low, High | other.High);
    }
}
