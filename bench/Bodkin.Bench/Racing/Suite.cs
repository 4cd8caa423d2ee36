namespace Bodkin.Bench.Racing;

/// <summary>One table: races that share a unit and a list of rivals, each of which has a column after Bodkin's.</summary>
internal sealed record Suite(string Title, Unit Unit, string[] Rivals, Race[] Races)
{
    /// <summary>Whether Bodkin's plan is printed even without <c>--plan</c>.</summary>
    public bool ShowsPlan { get; init; }

    /// <summary>Whether it is published a second time, with 256-bit vectors.</summary>
    public bool AtBothWidths { get; init; }

    /// <summary>A rival that only marks the most that can be had. A column gives Bodkin's speed as a share of it.</summary>
    public string? Ceiling { get; init; }

    public string Heading => $"{Title} ({Unit.Name})";
}
