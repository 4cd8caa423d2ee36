using System.Diagnostics;

namespace Bodkin.Bench.Racing;

/// <summary>One run of one contender: its cost in seconds or bytes, and its answer if it has one.</summary>
internal readonly record struct Lap(double Cost, Answer? Answer)
{
    /// <summary>Why the contender did not finish. It then has no figure, and is not run again.</summary>
    public string? Failure { get; init; }

    public static Lap Time(Func<Answer?> work)
    {
        long start = Stopwatch.GetTimestamp();
        Answer? answer = work();
        return new(SecondsSince(start), answer);
    }

    // TimeSpan would round to 100 ns.
    public static double SecondsSince(long timestamp) => (double)(Stopwatch.GetTimestamp() - timestamp) / Stopwatch.Frequency;
}
