namespace Bodkin.Bench.Racing;

/// <summary>One table: races that share a unit and a list of rivals, each of which has a column after Bodkin's.</summary>
internal sealed record Suite(string Title, Unit Unit, string[] Rivals, Race[] Races)
{
    /// <summary>Whether Bodkin's plan is printed even without <c>--plan</c>.</summary>
    public bool ShowsPlan { get; init; }
}
