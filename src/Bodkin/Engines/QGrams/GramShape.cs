using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>Which part of each key the q-gram filters read, and how. All measures are in units, each taken by its low byte.</summary>
/// <param name="Offset">Where in a key the window begins.</param>
/// <param name="Window">How long it is. Every key covers it.</param>
/// <param name="Gram">How many units are hashed together.</param>
/// <param name="Step">How many successive grams of each key are entered, and so how far apart the text is sampled.</param>
/// <param name="Cost">The expected nanoseconds per unit of text.</param>
internal readonly record struct GramShape(int Offset, int Window, int Gram, int Step, double Cost)
{
    public const int LongestGram = 16;
    public const int LongestWindow = LongestGram + Stride.Longest - 1;

    // Nanoseconds: to look up one sample, to hash four more units of it, and to put one start through the second filter.
    private const double SampleCost = 0.28;
    private const double WordCost = 0.015;
    private const double SurvivorCost = 1.3;

    // Past its fourth letter, a word's next letter agrees with a near miss about this often, however rare the letter is.
    private const double LaterAgreement = 0.3;

    private const int OffsetsTried = 24;

    /// <summary>A longer gram passes fewer samples, a longer step takes fewer; the window must hold both.</summary>
    public static GramShape Cheapest(int keyCount, int minLength, double agreement)
    {
        int window = Math.Min(minLength, LongestWindow);
        GramShape best = new(0, window, 0, 0, double.MaxValue);
        for (int step = 1; step <= Math.Min(Stride.Longest, window); step++)
        {
            for (int gram = 1; gram <= Math.Min(LongestGram, window - step + 1); gram++)
            {
                double expected = (double)keyCount * step * Math.Pow(agreement, Math.Min(gram, 4))
                    * Math.Pow(Math.Max(agreement, LaterAgreement), Math.Max(gram - 4, 0));
                double cost = ((SampleCost + (WordCost * ((gram + 3) / 4))) / step) + (SurvivorCost * expected / (1 + expected));
                if (cost <= best.Cost)
                {
                    best = new GramShape(0, window, gram, step, cost);
                }
            }
        }

        return best;
    }

    /// <summary>The chance that a unit of the text equals a given unit of a key.</summary>
    public static double Agreement<T>(KeyGroup<T> group)
        where T : unmanaged => KeyStatistics.LowByteFrequencies(group).Sum(frequency => frequency * frequency);

    /// <summary>Moves the window to where the keys differ most, which for URLs or paths is not their start.</summary>
    public GramShape PlacedIn<T>(KeyGroup<T> group)
        where T : unmanaged
    {
        int lastOffset = group.MinLength - Window;
        int[] sample = [.. KeyStatistics.Sample(group)];
        var grams = new HashSet<ulong>(sample.Length);
        (int Offset, int Distinct) best = (0, 0);
        for (int tried = 0, tries = Math.Min(lastOffset, OffsetsTried); tried <= tries && tries > 0 && best.Distinct < sample.Length; tried++)
        {
            int offset = (int)((long)lastOffset * tried / tries);
            grams.Clear();
            foreach (int member in sample)
            {
                ulong hash = 0;
                foreach (T unit in group[member].Slice(offset, Gram))
                {
                    hash = (hash + (byte)Units.Value(unit)) * 0x9E3779B97F4A7C15;
                }

                grams.Add(hash);
            }

            best = grams.Count > best.Distinct ? (offset, grams.Count) : best;
        }

        return this with { Offset = best.Offset };
    }
}
