namespace Bodkin.Bench.Racing;

/// <summary>How a cost per unit of work is shown.</summary>
internal sealed record Unit(string Name, Func<double, double> FromCost)
{
    public static Unit GigabytesPerSecond { get; } = new("GB/s", seconds => 1e-9 / seconds);

    public static Unit GigacharsPerSecond { get; } = new("billion characters a second", seconds => 1e-9 / seconds);

    public static Unit GigaunitsPerSecond { get; } = new("billion bytes or characters a second", seconds => 1e-9 / seconds);

    public static Unit Nanoseconds { get; } = new("ns a call", seconds => seconds * 1e9);

    public static Unit Milliseconds { get; } = new("ms", seconds => seconds * 1e3);

    public static Unit Megabytes { get; } = new("MB", bytes => bytes / 1e6);

    public string Format(double cost) => ThreeDigits(FromCost(cost));

    public static string ThreeDigits(double value) =>
        value.ToString($"N{Math.Clamp(2 - Math.Floor(Math.Log10(value)), 0, 6)}", null);
}
