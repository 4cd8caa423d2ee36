using System.Diagnostics;

namespace Bodkin.Bench.Racing;

/// <summary>A contender's laps so far.</summary>
internal sealed class Standing(Contender contender)
{
    private const int FewestLaps = 3;

    // Quick contenders get more laps, since one stray interrupt is a larger share of each.
    private const double EnoughSeconds = 0.15;

    // Noise is a small share of a lap this long.
    private const double MostSeconds = 2;

    private int laps;
    private double seconds;

    public Contender Contender => contender;

    /// <summary>The lowest cost per unit of work; infinite before a lap is finished.</summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    public Lap Last { get; private set; }

    public bool WantsLap => Last.Failure is null && seconds < MostSeconds && (laps < FewestLaps || seconds < EnoughSeconds);

    public void RunLap()
    {
        long start = Stopwatch.GetTimestamp();
        Last = contender.Run();
        seconds += Lap.SecondsSince(start);
        laps++;
        if (Last.Failure is null)
        {
            Cost = Math.Min(Cost, Last.Cost / contender.Work);
        }
    }
}
