namespace Bodkin.Cli.Output;

internal static class Percent
{
    /// <summary>A fraction to a tenth of a percent. Rounding never makes a part look like all, or like nothing.</summary>
    public static string Of(double fraction) =>
        $"{(fraction is > 0 and < 1 ? Math.Clamp(100 * fraction, 0.1, 99.9) : 100 * fraction):F1}%";
}
