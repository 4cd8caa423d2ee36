using System.Numerics;
using Bodkin.Text;

namespace Bodkin.Engines.Teddy;

/// <summary>Teddy's offsets and buckets for a group of keys, both chosen for the fewest expected false candidates.</summary>
internal sealed class TeddyLayout<T>
    where T : unmanaged
{
    // Keys that agree for longer than this are told apart when they are compared.
    private const int OffsetsConsidered = 96;

    // Letters of real words go together more often than their single frequencies say; near neighbours most of all.
    private const double NeighbourPenalty = 1.5;

    private readonly KeyGroup<T> _group;
    private readonly double[] _frequency;
    private readonly int[] _offsets;

    /// <summary>Ranks the offsets; <see cref="Deal"/> then takes as many as are wanted.</summary>
    public TeddyLayout(KeyGroup<T> group)
    {
        _group = group;
        _frequency = KeyStatistics.LowByteFrequencies(group);
        _offsets = RankOffsets();
    }

    /// <summary>The offsets that tell most, best first.</summary>
    public ReadOnlySpan<int> Offsets => _offsets;

    /// <summary>The tables for the best offsets, and the share of starts expected to pass them.</summary>
    public (NibbleTables Tables, double PassRate) Deal(int offsetCount)
    {
        var buckets = new Nibbles[NibbleTables.Buckets * offsetCount];
        double[] rates = new double[NibbleTables.Buckets];

        // Short keys accept any byte at offsets past their end, so they choose first, and others then avoid their buckets.
        foreach (int member in Enumerable.Range(0, _group.Count).OrderBy(member => _group[member].Length))
        {
            (int Bucket, double Rate, double Rise) best = (0, 0, double.MaxValue);
            for (int bucket = 0; bucket < NibbleTables.Buckets; bucket++)
            {
                double rate = 1;
                for (int place = 0; place < offsetCount; place++)
                {
                    bool repeated = Array.IndexOf(_offsets, _offsets[place]) < place;
                    rate *= repeated ? 1 : ShareOf(buckets[(bucket * offsetCount) + place].With(NibblesOf(member, place)));
                }

                if (rate - rates[bucket] < best.Rise)
                {
                    best = (bucket, rate, rate - rates[bucket]);
                }
            }

            rates[best.Bucket] = best.Rate;
            for (int place = 0; place < offsetCount; place++)
            {
                ref Nibbles accepted = ref buckets[(best.Bucket * offsetCount) + place];
                accepted = accepted.With(NibblesOf(member, place));
            }
        }

        NibbleTables tables = default;
        for (int i = 0; i < buckets.Length; i++)
        {
            (int bucket, int place) = Math.DivRem(i, offsetCount);
            tables.SetOffset(place, _offsets[place]);
            tables.Accept(place, bucket, buckets[i].Low, buckets[i].High);
        }

        return (tables, Math.Min(1, rates.Sum()));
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
            chances[member] = value < 0 ? 1 : Math.Max(_frequency[value], 0.25 * (sharing[value] - 1) / chances.Length);
        }

        return chances;
    }

    private Nibbles NibblesOf(int member, int place)
    {
        ReadOnlySpan<T> key = _group[member];
        if (_offsets[place] >= key.Length)
        {
            return new Nibbles(0xFFFF, 0xFFFF);
        }

        int unit = Units.Value(key[_offsets[place]]);
        int capital = _group.Set.IgnoreCase ? CaseFolding.AsciiCapital(unit) : unit;
        return new Nibbles(1 << (unit & 15), (1 << ((unit >> 4) & 15)) | (1 << ((capital >> 4) & 15)));
    }

    private double ShareOf(Nibbles accepted)
    {
        double share = 0;
        for (int high = accepted.High; high != 0 && share < 1; high &= high - 1)
        {
            for (int low = accepted.Low; low != 0; low &= low - 1)
            {
                share += _frequency[(BitOperations.TrailingZeroCount(high) << 4) | BitOperations.TrailingZeroCount(low)];
            }
        }

        return Math.Min(1, share);
    }

    /// <summary>Two sets of sixteen bits. A byte is accepted if its nibbles are in both, whichever keys put them there.</summary>
    private readonly record struct Nibbles(int Low, int High)
    {
        public Nibbles With(Nibbles other) => new(Low | other.Low, High | other.High);
    }
}
