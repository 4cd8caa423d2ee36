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

    public static Target Compare(params string[] rivals) => new($"none (against {Naming(rivals)})", rivals, null);

    private static string Naming(string[] rivals) => rivals is [string only] ? only : "the best";
}
