using Bodkin.Cli.Output;
using Wcwidth;

namespace Bodkin.Cli.Explaining;

/// <summary>Prints rows of cells in columns that line up on a terminal, wide characters included.</summary>
internal static class Columns
{
    public static void WriteLine(this OutputBuffer output, string line = "")
    {
        output.WriteText(line);
        output.EndLine();
    }

    /// <summary>The rows have equal lengths. Cells stand at the left of their column, unless it is one of those named.</summary>
    public static void WriteColumns(this OutputBuffer output, string[][] rows, string indent, int gap, params int[] rightAligned)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => Width(row[column])))];
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) =>
            {
                string padding = new(' ', widths[column] - Width(cell));
                return rightAligned.Contains(column) ? padding + cell : cell + padding;
            });
            output.WriteLine((indent + string.Join(new string(' ', gap), cells)).TrimEnd(' '));
        }
    }

    private static int Width(string cell) => cell.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune)));
}
