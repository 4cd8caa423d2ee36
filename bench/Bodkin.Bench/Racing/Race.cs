namespace Bodkin.Bench.Racing;

/// <summary>One row of a table. Nothing is loaded or built until its set-up enters the contenders, Bodkin first.</summary>
internal sealed record Race(string Name, string Workload, Action<Heat> SetUp, params Target[] Targets)
{
    /// <summary>Whether it takes so long that only its full name selects it.</summary>
    public bool OnRequest { get; init; }

    /// <summary>A number for a race's name, written so that the name for 10 is no prefix of the name for 100.</summary>
    public static string Label(int number) => number switch
    {
        >= 1_000_000 => $"{number / 1_000_000}m",
        >= 1_000 => $"{number / 1_000}k",
        _ => $"{number:000}",
    };
}
