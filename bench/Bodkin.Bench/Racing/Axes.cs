namespace Bodkin.Bench.Racing;

/// <summary>Arguments of the form <c>axis=value,value</c>.</summary>
internal sealed class Axes(string[] arguments)
{
    private readonly List<string> known = [];

    /// <summary>The chosen values: by default the first choice, and for <c>all</c> every one.</summary>
    public string[] Choices(string axis, string[] choices) => Values(axis) switch
    {
        [] => [choices[0]],
        ["all"] => choices,
        string[] values when values.All(choices.Contains) => values,
        _ => throw new BenchException($"{axis} takes all, or some of {string.Join(',', choices)}"),
    };

    public int[] Numbers(string axis, int[] defaults, int most) => Values(axis) is [_, ..] values
        ? Array.ConvertAll(values, value => int.TryParse(value, out int number) && number >= 1 && number <= most
            ? number
            : throw new BenchException($"{axis} takes numbers from 1 to {most}, not '{value}'"))
        : defaults;

    /// <summary>Call once every axis has been read.</summary>
    public void RefuseOthers()
    {
        if (arguments.FirstOrDefault(argument => !known.Exists(axis => Sets(argument, axis))) is { } other)
        {
            throw new BenchException($"'{other}' is not AXIS=VALUE; the axes are {string.Join(", ", known)}");
        }
    }

    private string[] Values(string axis)
    {
        known.Add(axis);
        IEnumerable<string> settings = arguments.Where(argument => Sets(argument, axis));
        return [.. settings.SelectMany(setting => setting[(axis.Length + 1)..].Split(',')).Distinct()];
    }

    private static bool Sets(string argument, string axis) => argument.StartsWith($"{axis}=", StringComparison.Ordinal);
}
