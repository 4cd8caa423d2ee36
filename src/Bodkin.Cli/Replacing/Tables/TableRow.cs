using CsvHelper;

namespace Bodkin.Cli.Replacing.Tables;

/// <summary>A row that is not empty.</summary>
/// <param name="Line">The line that it starts on, from 1.</param>
/// <param name="Old">The first cell.</param>
/// <param name="New">The second cell; empty if there is none.</param>
/// <param name="Fault">Why it is no pair, if it is not.</param>
internal sealed record TableRow(int Line, byte[] Old, byte[] New, string? Fault)
{
    /// <summary>Whether only its first cell is filled, as a title's is.</summary>
    public bool CouldBeTitle => Old.Length > 0 && New.Length == 0;

    /// <summary>Whether it changes a text and also a space at its edge, which is seldom meant.</summary>
    public bool HasStraySpace =>
        Old.AsSpan().Trim((byte)' ') is [_, ..] old && New.AsSpan().Trim((byte)' ') is [_, ..] replacement
        && !old.SequenceEqual(replacement)
        && ((Old[0] == ' ') != (New[0] == ' ') || (Old[^1] == ' ') != (New[^1] == ' '));

    /// <summary>Reads the rows. Broken quotes end the list, with a row that says so.</summary>
    public static List<TableRow> Read(byte[] text, char separator)
    {
        List<TableRow> rows = [];
        int? brokenLine = null;
        using var reader = CsvReader.Create(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrackLineNumbers = true,
            OnMalformedRecord = record =>
                brokenLine ??= HasQuotedCell(record.RawRecord, separator) ? (int)record.LineNumber : null,
        });
        while (reader.Read() && brokenLine is null)
        {
            if (From(reader.Current, (int)reader.LineNumber) is { } row)
            {
                rows.Add(row);
            }
        }

        if (brokenLine is { } line)
        {
            rows.Add(new(line, [], [], "the quotes are broken; put the cell in quotes, and double each quote in it"));
        }

        return rows;
    }

    // Where no cell opens with a quote, one in the middle, as in 5" disk, can only be text.
    private static bool HasQuotedCell(string row, char separator) => row.StartsWith('"') || row.Contains($"{separator}\"");

    private static TableRow? From(CsvRow cells, int line)
    {
        // Spreadsheets pad every row to the widest, so empty cells at the end count for nothing.
        int filled = cells.FieldCount;
        while (filled > 0 && cells.GetSpan(filled - 1).IsEmpty)
        {
            filled--;
        }

        if (filled == 0 || (cells.FieldCount == 1 && !cells.GetSpan(0).ContainsAnyExcept((byte)' ', (byte)'\t')))
        {
            return null;
        }

        string? fault =
            cells.FieldCount == 1 ? "the row has one cell, not two; to delete a text, leave an empty cell after it"
            : filled > 2 ? $"the row has {filled} cells, not two; put a cell that holds the separator in quotes"
            : cells.GetSpan(0).IsEmpty ? "the first cell, the text to find, is empty"
            : null;
        return new(line, cells.GetSpan(0).ToArray(), filled > 1 ? cells.GetSpan(1).ToArray() : [], fault);
    }
}
