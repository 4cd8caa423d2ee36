using System.Text.Json;

namespace Bodkin.Cli.Tests.Overlap;

internal static class OverlapSandbox
{
    /// <summary>Ten words.</summary>
    public const string Passage = "the ferry left the harbour before the fog had lifted";

    /// <summary>Runs <c>overlap --json</c>, which must have nothing to complain of.</summary>
    public static JsonElement[] Pairs(this Sandbox box, params string[] args)
    {
        var outcome = box.Run(["overlap", "--json", .. args]);
        outcome.Is(outcome.Output, outcome.Lines.Length > 0 ? 0 : 1);
        return outcome.Pairs();
    }

    public static JsonElement[] Pairs(this Outcome outcome) => Array.ConvertAll(outcome.Lines, line => JsonElement.Parse(line));

    /// <summary>Each pair's two paths.</summary>
    public static string[] Names(this JsonElement[] pairs) =>
        Array.ConvertAll(pairs, pair => $"{pair.GetProperty("a")} {pair.GetProperty("b")}");

    public static JsonElement OnlyPassage(this JsonElement[] pairs) =>
        Assert.Single(Assert.Single(pairs).GetProperty("passages").EnumerateArray());
}
