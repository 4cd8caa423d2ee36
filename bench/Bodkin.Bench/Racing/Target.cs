namespace Bodkin.Bench.Racing;

/// <summary>What Bodkin's figure is held against.</summary>
/// <param name="Text">The target in words.</param>
/// <param name="Rivals">The ratio is the lowest cost among these, divided by Bodkin's: above 1, Bodkin is ahead.</param>
/// <param name="IsMet">Judges by the ratio and by Bodkin's figure as it is shown. Null where the ratio is only reported.</param>
internal sealed record Target(string Text, string[] Rivals, Func<double, double, bool>? IsMet)
{
    public static Target AtLeast(double times, params string[] rivals) =>
        new($"≥ {times}× {Naming(rivals)}", rivals, (ratio, _) => ratio >= times);

    public static Target AtMost(double limit, Unit unit) => new($"≤ {limit} {unit.Name}", [], (_, figure) => figure <= limit);

    /// <summary>Against a rival whose figure is ten times the cost of a tenth of the job.</summary>
    public static Target Linear(string tenth) => new("≤ 12× the cost of a tenth", [tenth], (ratio, _) => ratio >= 10.0 / 12);

    public static Target Compare(params string[] rivals) => new($"none (against {Naming(rivals)})", rivals, null);

    private static string Naming(string[] rivals) => rivals is [string only] ? only : "the best";
}
