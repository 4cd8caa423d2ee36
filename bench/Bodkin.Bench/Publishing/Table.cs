using System.Globalization;

namespace Bodkin.Bench.Publishing;

/// <summary>A Markdown table of races under its heading, as the report prints it. Each row starts with its race's name.</summary>
internal sealed record Table(string Heading, string Header, string Rule, string[] Rows)
{
    private const string HeadingMark = "### ";

    public static IEnumerable<Table> Parse(IEnumerable<string> lines)
    {
        List<List<string>> blocks = [];
        foreach (string line in lines)
        {
            if (line.StartsWith(HeadingMark, StringComparison.Ordinal))
            {
                blocks.Add([line[HeadingMark.Length..]]);
            }
            else if (line.StartsWith("| ", StringComparison.Ordinal) && blocks.Count > 0)
            {
                blocks[^1].Add(line);
            }
        }

        return from block in blocks where block.Count > 3 select new Table(block[0], block[1], block[2], [.. block[3..]]);
    }

    /// <summary>Adds the rows of an older run that this one lacks. Those with other columns are dropped.</summary>
    public Table Over(Table? older) =>
        older?.Header == Header ? this with { Rows = [.. Rows.UnionBy(older.Rows, RaceOf)] } : this;

    /// <summary>The rows of these races only, in this order.</summary>
    public Table Only(IEnumerable<string> races) => this with { Rows = [.. races.Select(RowOf).OfType<string>()] };

    /// <summary>The number that a cell starts with, if it does.</summary>
    public double? Figure(string race, string column) =>
        RowOf(race) is { } row
        && Array.IndexOf(Cells(Header), column) is >= 0 and int index
        && double.TryParse(Cells(row)[index].Split(' ')[0], CultureInfo.InvariantCulture, out double figure)
            ? figure
            : null;

    public override string ToString() => string.Join('\n', [HeadingMark + Heading, "", Header, Rule, .. Rows]);

    private string? RowOf(string race) => Array.Find(Rows, row => RaceOf(row) == race);

    private static string RaceOf(string row) => Cells(row)[0].Trim('`');

    private static string[] Cells(string row) => row[2..^2].Split(" | ");
}
