using System.Text;
using Bodkin.Cli.Output;

namespace Bodkin.Cli.Explaining;

/// <summary>Prints the algorithms side by side.</summary>
internal static class SummaryWriter
{
    private const int MostStartsListed = 20;

    public static void WriteTable(OutputBuffer output, Tally[] tallies)
    {
        string[][] rows =
        [
            ["algorithm", "hits", "comparisons", "lookups", "preprocessing"],
            .. from row in tallies
               select new[] { row.Name, $"{row.Hits.Length}", $"{row.Comparisons}", $"{row.Lookups}", row.Preprocessing },
        ];
        output.WriteColumns(rows, indent: "", gap: 2, rightAligned: [1, 2, 3]);
        output.WriteLine();
        output.WriteLine(Describe(tallies[0].Hits));
    }

    public static void WriteJson(OutputBuffer output, Tally[] tallies)
    {
        foreach (var tally in tallies)
        {
            output.WriteText($"{{\"algorithm\":\"{tally.Name}\"");
            output.WriteText($",\"hits\":[{string.Join(',', tally.Hits.Select(hit => hit.Index))}]");
            output.WriteText($",\"patterns\":[{string.Join(',', tally.Hits.Select(hit => hit.Pattern))}]");
            output.WriteText($",\"comparisons\":{tally.Comparisons},\"lookups\":{tally.Lookups},\"preprocessing\":");
            output.WriteJsonString(Encoding.UTF8.GetBytes(tally.Preprocessing));
            output.WriteLine("}");
        }
    }

    /// <summary>How many hits there are and where, in a sentence.</summary>
    public static string Describe(IReadOnlyList<Hit> hits)
    {
        string starts = string.Join(", ", hits.Select(hit => hit.Index).Order().Take(MostStartsListed));
        string rest = hits.Count > MostStartsListed ? $" and {hits.Count - MostStartsListed} more" : "";
        return hits.Count == 0 ? "No hits." : $"{Wording.Count(hits.Count, "hit")}, at {starts}{rest}.";
    }
}
