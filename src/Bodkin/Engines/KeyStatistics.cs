using Bodkin.Text;

namespace Bodkin.Engines;

/// <summary>What the keys suggest about the text that they will be sought in.</summary>
internal static class KeyStatistics
{
    private const int SampledKeys = 512;
    private const int SampledUnitsPerKey = 64;

    private static readonly double[] GeneralGuesses =
        [.. Enumerable.Range(0, 256).Select(value => value < 0x80 ? UnitFrequency.Of((byte)value) : 0.0005)];

    /// <summary>Up to a few hundred members, spread evenly over a group.</summary>
    public static IEnumerable<int> Sample<T>(KeyGroup<T> group)
        where T : unmanaged
    {
        int count = Math.Min(group.Count, SampledKeys);
        return Enumerable.Range(0, count).Select(i => (int)((long)i * group.Count / count));
    }

    /// <summary>How often each low byte is expected. Keys of A, C, G and T alone foretell a text of the same.</summary>
    public static double[] LowByteFrequencies<T>(KeyGroup<T> group)
        where T : unmanaged
    {
        double[] frequencies = new double[256];
        double[] guesses = [.. GeneralGuesses];
        int total = 0;
        foreach (int member in Sample(group))
        {
            foreach (T unit in SampledPart(group[member]))
            {
                byte low = (byte)Units.Value(unit);
                frequencies[low]++;
                guesses[low] = Math.Max(guesses[low], UnitFrequency.Of(unit));
                total++;
            }
        }

        // The more different bytes the keys show, the more the text will have that they do not show.
        double guessWeight = Math.Pow(frequencies.Length - frequencies.AsSpan().Count(0), 2) / 4;
        for (int value = 0; value < frequencies.Length; value++)
        {
            frequencies[value] = (frequencies[value] + (guesses[value] * guessWeight)) / (total + guessWeight);
        }

        return frequencies;
    }

    /// <summary>How many different units a sample of the keys holds.</summary>
    public static int DistinctUnits<T>(KeyGroup<T> group)
        where T : unmanaged
    {
        var units = new HashSet<int>();
        foreach (int member in Sample(group))
        {
            foreach (T unit in SampledPart(group[member]))
            {
                units.Add(Units.Value(unit));
            }
        }

        return units.Count;
    }

    /// <summary>How many keys are expected to occur at a start, judged by those of up to three units.</summary>
    public static double ShortKeyDensity<T>(PatternSet<T> set)
        where T : unmanaged
    {
        double density = 0;
        for (int key = 0; key < set.Count; key++)
        {
            if (set.List.LengthOf(key) <= 3)
            {
                double chance = 1;
                foreach (T unit in set[key])
                {
                    chance *= UnitFrequency.Of(unit);
                }

                density += chance;
            }
        }

        return density;
    }

    private static ReadOnlySpan<T> SampledPart<T>(ReadOnlySpan<T> key) => key[..Math.Min(key.Length, SampledUnitsPerKey)];
}
