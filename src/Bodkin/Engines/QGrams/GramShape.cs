using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// Which part of each key the q-gram filters read, and how. All measures are in units, each taken by its low byte.
/// </summary>
/// <param name="Offset">Where in a key the window begins.</param>
/// <param name="Window">How long it is. Every key covers it.</param>
/// <param name="Gram">How many units are hashed together.</param>
/// <param name="Step">How many successive grams of each key are entered, and so how far apart the text is sampled.</param>
/// <param name="Cost">The expected nanoseconds per unit of text.</param>
internal readonly record struct GramShape(int Offset, int Window, int Gram, int Step, double Cost)
{
    public const int LongestGram = 16;
    public const int LongestWindow = LongestGram + Stride.Longest - 1;

    // Nanoseconds for one sample: to fetch its word; and, times the vector's bytes, to test it, to hash four units,
    // to add context.
    private const double FetchCost = 0.32;
    private const double TestCost = 0.6;
    private const double WordCost = 1.3;
    private const double ContextCost = 1.2;

    // Nanoseconds for a start whose window is some key's, and for one that passes only because its filter word is crowded.
    private const double WindowCost = 3;
    private const double CrowdedCost = 1;

    // With this many entries expected in the word of a sample, crowding passes half of all starts.
    private const double HalfCrowded = 9;

    // Past its fourth letter, a word's next letter agrees with a near miss about this often, however rare the letter is.
    private const double LaterAgreement = 0.3;

    private const int OffsetsTried = 24;

    /// <summary>Whether the units around a gram are tested too. A long gram is selective enough alone.</summary>
    public bool HasContext => Step > 1 && Gram <= 8;

    /// <summary>A longer step takes fewer samples, but leaves a shorter gram, which more keys share.</summary>
    public static GramShape Cheapest(int keyCount, int minLength, double agreement, int vectorBytes)
    {
        double KeysWith(int units) =>
            keyCount * Math.Pow(agreement, Math.Min(units, 4))
                * Math.Pow(Math.Max(agreement, LaterAgreement), Math.Max(units - 4, 0));

        int window = Math.Min(minLength, LongestWindow);
        GramShape best = new(0, window, 0, 0, double.MaxValue);
        for (int step = 1; step <= LongestStep(window); step++)
        {
            var shape = new GramShape(0, window, Math.Min(LongestGram, window - step + 1), step, 0);
            double sample = FetchCost
                + ((TestCost + (WordCost * ((shape.Gram + 3) / 4)) + (shape.HasContext ? ContextCost : 0)) / vectorBytes);
            double crowd = step == 1 ? 0 : step * KeysWith(shape.Gram);
            double cost = (sample / step)
                + (WindowCost * KeysWith(window) / (1 + KeysWith(window)))
                + (CrowdedCost * crowd / (HalfCrowded + crowd));
            best = cost < best.Cost ? shape with { Cost = cost } : best;
        }

        return best;
    }

    /// <summary>The chance that a unit of the text equals a given unit of a key.</summary>
    public static double Agreement<T>(KeyGroup<T> group)
        where T : unmanaged => group.LowByteFrequencies.Sum(frequency => frequency * frequency);

    /// <summary>Moves the window to where the keys differ most, which for URLs or paths is not their start.</summary>
    public GramShape PlacedIn<T>(KeyGroup<T> group)
        where T : unmanaged
    {
        int lastOffset = group.MinLength - Window;
        int[] sample = [.. KeyStatistics.Sample(group)];
        var grams = new HashSet<ulong>(sample.Length);
        (int Offset, int Distinct) best = (0, 0);
        for (int tried = 0, tries = Math.Min(lastOffset, OffsetsTried);
            tried <= tries && tries > 0 && best.Distinct < sample.Length;
            tried++)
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

    // The context is read four units at a time, two of which must be the gram's.
    private static int LongestStep(int window) => Math.Clamp(window - 1, 1, Stride.Longest);
}
