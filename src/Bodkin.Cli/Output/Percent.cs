namespace Bodkin.Cli.Output;

internal static class Percent
{
    private static readonly string?[] Known = new string[1001];

    /// <summary>A fraction to a tenth of a percent. Rounding never makes a part look like all, or like nothing.</summary>
    public static string Of(double fraction)
    {
        int tenths = Math.Clamp((int)((1000 * fraction) + 0.5), fraction > 0 ? 1 : 0, fraction < 1 ? 999 : 1000);
        return Known[tenths] ??= $"{tenths / 10}.{tenths % 10}%";
    }
}
