namespace Bodkin.Bench.Racing;

/// <summary>One row of a table. Nothing is loaded or built until <paramref name="SetUp"/> enters the contenders, Bodkin first.</summary>
internal sealed record Race(string Name, string Workload, Action<Heat> SetUp, params Target[] Targets)
{
    /// <summary>A number for a race's name. The width is fixed, so that the name for 10 is no prefix of the name for 100.</summary>
    public static string Label(int number) => number switch
    {
        >= 1_000_000 => $"{number / 1_000_000}m",
        >= 1_000 => $"{number / 1_000}k",
        _ => $"{number:000}",
    };
}
