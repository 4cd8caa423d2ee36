using Bodkin.Bench.Publishing;

namespace Bodkin.Cli.Tests.Manual;

/// <summary>How the bench rewrites the tables of docs/performance.md.</summary>
public sealed class PublishingTests
{
    private const string Columns = "| Race | Workload | Bodkin | peer |";

    [Fact]
    public void Only_the_regions_are_rewritten()
    {
        var page = new MarkedText("a\n<!-- begin x/ y/ -->\nold\n<!-- end -->\nb\n<!-- begin z/ -->\nold\n<!-- end -->\nc\n");
        string filled = page.Fill(label => label == "z/" ? "" : "$1");
        Assert.Equal("a\n<!-- begin x/ y/ -->\n\n$1\n\n<!-- end -->\nb\n<!-- begin z/ -->\n<!-- end -->\nc\n", filled);
        Assert.Equal([("x/ y/", "$1"), ("z/", "")], new MarkedText(filled).Regions);
    }

    [Fact]
    public void A_lost_end_marker_costs_no_prose()
    {
        const string Text = "<!-- begin x/ -->\nprose\n<!-- begin y/ -->\n<!-- end -->";
        Assert.Equal(Text, new MarkedText(Text).Fill(_ => ""));
    }

    [Fact]
    public void A_part_replaces_its_rows_and_keeps_those_of_the_other_races()
    {
        Table older = Parse(Columns, "| `a` |  | 1 | 1 |", "| `b` |  | 2 | 2 |", "| `gone` |  | 3 | 3 |");
        Table merged = Parse(Columns, "| `b` |  | 9 |  |").Over(older).Only(["a", "b", "unmeasured"]);
        Assert.Equal(["| `a` |  | 1 | 1 |", "| `b` |  | 9 |  |"], merged.Rows);
        Assert.Equal(merged.Rows, Assert.Single(Table.Parse(merged.ToString().Split('\n'))).Rows);
    }

    [Fact]
    public void Rows_with_other_columns_are_dropped()
    {
        Table older = Parse("| Race | Workload | peer | Bodkin |", "| `a` |  | 1 | 2 |");
        Assert.Equal(["| `b` |  | 9 | 9 |"], Parse(Columns, "| `b` |  | 9 | 9 |").Over(older).Rows);
    }

    [Theory]
    [InlineData("a", "Bodkin", 1234.0)]
    [InlineData("a", "peer", 0.25)]
    [InlineData("a", "absent", null)]
    [InlineData("b", "Bodkin", null)]
    [InlineData("b", "peer", null)]
    [InlineData("c", "Bodkin", null)]
    public void A_figure_is_the_number_that_its_cell_starts_with(string race, string column, double? figure)
    {
        Table table = Parse(Columns, @"| `a` | x \| y | 1,234 | 0.250 (DFA, first 25%) |", "| `b` |  |  | over 20 s |");
        Assert.Equal(figure, table.Figure(race, column));
    }

    private static Table Parse(string header, params string[] rows) =>
        Assert.Single(Table.Parse(["machine", "", "### Title (ms)", "", header, "| --- |", .. rows, "", "Targets: 1 met"]));
}
