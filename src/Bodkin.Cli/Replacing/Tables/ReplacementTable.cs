using System.Text.Unicode;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Text;

namespace Bodkin.Cli.Replacing.Tables;

/// <summary>
/// Reads pairs from two columns as a spreadsheet saves them. Where a table can be read in two ways, it is refused.
/// </summary>
/// <param name="name">The file's name, for messages.</param>
/// <param name="hasHeader">What the user said of the first row, if anything.</param>
/// <param name="ignoreCase">Whether keys that differ only in case are one key.</param>
/// <param name="messages">Where warnings go.</param>
internal sealed class ReplacementTable(string name, bool? hasHeader, bool ignoreCase, Messages messages)
{
    private const int MostTitleRows = 3;
    private const int LongestQuoted = 60;

    // A row takes about 250 bytes while the table is read, however short it is.
    private const int MostLines = 10_000_000;

    /// <exception cref="CommandException">The table is not clearly a list of pairs.</exception>
    public List<TableRow> ReadPairs(byte[] text, char? separator)
    {
        if (Math.Max(text.AsSpan().Count((byte)'\n'), text.AsSpan().Count((byte)'\r')) > MostLines)
        {
            throw new CommandException($"{name}: has more than the 10 million lines that a table can have");
        }

        // Excel's way of naming the separator. The CSV reader skips that line.
        bool hasHint = text.AsSpan().StartsWith("sep="u8)
            && text is [_, _, _, _, (byte)',' or (byte)';' or (byte)'\t', (byte)'\r' or (byte)'\n', ..];
        char[] separators = separator is { } named ? [named] : hasHint ? [(char)text[4]] : ['\t', ',', ';'];
        var readings = separators
            .Where(candidate => separators.Length == 1 || candidate == ',' || text.Contains((byte)candidate))
            .Select(candidate => new Reading(candidate, TableRow.Read(text, candidate), hasHeader))
            .ToList();

        Reading reading = Choose(readings);
        if (hasHeader is null && reading.Header is { } header)
        {
            throw Fault(header, $"{Quote(header.Old)} and {Quote(header.New)} look like a header; "
                + "give --header to skip the row, or --no-header to use it as a pair");
        }

        if (reading.Pairs.Find(row => row.Fault is not null) is { } faulty)
        {
            throw Fault(faulty, faulty.Fault!);
        }

        RefuseDisagreement(reading.Pairs);
        WarnOfSlips(reading);
        return reading.Pairs;
    }

    private void WarnOfSlips(Reading reading)
    {
        if (reading.Header is { } header && HeaderWords.AreReversed(header))
        {
            messages.Warning($"{name}:{header.Line}: whatever the header says, the first column is replaced by the second");
        }

        if (reading.Pairs.Find(row => row.HasStraySpace) is { } spaced)
        {
            messages.Warning(
                $"{name}:{spaced.Line}: {Quote(spaced.Old)} becomes {Quote(spaced.New)}, spaces and all; cells are not trimmed");
        }
    }

    private Reading Choose(List<Reading> readings)
    {
        // A header settles it, and so does a tab, which no spreadsheet cell holds in every row.
        var fitting = readings.FindAll(reading => reading.Pairs.TrueForAll(row => row.Fault is null));
        if (readings.Find(reading => reading.Header is not null) is { } headed)
        {
            return headed;
        }

        return fitting switch
        {
            [] => readings.MaxBy(reading =>
                (reading.Pairs.Count(row => row.Fault is null), reading.Pairs.Count(row => row.New.Length > 0)))!,
            [{ Separator: ',', Pairs: [var first, ..] }, _] =>
                throw Fault(
                    first, "both commas and semicolons part every row in two; give --separator comma or --separator semicolon"),
            _ => fitting[0],
        };
    }

    private void RefuseDisagreement(List<TableRow> rows)
    {
        var firstRows = new Dictionary<string, TableRow>(rows.Count, StringComparer.Ordinal);
        foreach (TableRow row in rows)
        {
            string key = KeyOf(row.Old);
            if (!firstRows.TryAdd(key, row) && firstRows[key] is var first && !first.New.SequenceEqual(row.New))
            {
                throw new CommandException(
                    $"{name}: lines {first.Line} and {row.Line} disagree: {Quote(first.Old)} becomes {Quote(first.New)}, "
                    + $"but {Quote(row.Old)} becomes {Quote(row.New)}"
                    + (first.Old.SequenceEqual(row.Old) ? "" : ", and -i ignores case"));
            }
        }
    }

    private string KeyOf(byte[] old)
    {
        if (!ignoreCase)
        {
            return OsText.GetString(old);
        }

        var folded = new byte[2 * old.Length];
        return OsText.GetString(folded.AsSpan(0, CaseFolding.Fold<byte>(old, folded, unicode: Utf8.IsValid(old))));
    }

    private CommandException Fault(TableRow row, string cause) => new($"{name}:{row.Line}: {cause}");

    private static string Quote(byte[] cell) =>
        OsText.GetString(cell) is var text && text.Length <= LongestQuoted ? $"'{text}'" : $"'{text[..LongestQuoted]}...'";

    /// <summary>The table as one separator parts it.</summary>
    private sealed class Reading
    {
        public Reading(char separator, List<TableRow> rows, bool? hasHeader)
        {
            int titles = rows.Take(MostTitleRows).TakeWhile(row => row.CouldBeTitle).Count();
            Separator = separator;
            Header = hasHeader != false && titles < rows.Count && HeaderWords.Fill(rows[titles]) ? rows[titles] : null;

            // Broken quotes end the reading, so such a row stays, to be reported.
            bool skipsFirst = hasHeader == true && rows is [var first, ..] && first.Old.Length + first.New.Length > 0;
            Pairs = rows[(Header is not null ? titles + 1 : skipsFirst ? 1 : 0)..];
        }

        public char Separator { get; }

        /// <summary>The row of header words at the top, or under a title.</summary>
        public TableRow? Header { get; }

        public List<TableRow> Pairs { get; }
    }
}
