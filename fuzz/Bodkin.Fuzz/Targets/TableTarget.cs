using System.Text;
using Bodkin.Cli;
using Bodkin.Cli.Replacing.Tables;

namespace Bodkin.Fuzz.Targets;

/// <summary>Replacement tables: saved pairs come back, and any other bytes are read, or refused by line.</summary>
internal sealed class TableTarget : ITarget
{
    public IEnumerable<byte[]> Seeds =>
    [
        FuzzInput.Seed([0, 0, 0, 0], "cat_dog_a,b_say \"hi\"_two\nlines__x;y_1\t2"),
        FuzzInput.Seed([1, 1, 1, 0], "Title\nold,new\n\"a\"\"\",b\r\n5\" disk,c,,\n"),
        FuzzInput.Seed([2, 2, 0, 1], "sep=;\nK;1,5\n\u00E2\u0084\u00AA;2\n"),
    ];

    public void Check(FuzzInput input)
    {
        (char separator, string lineEnd) = (input.Choose([',', ';', '\t']), input.Choose(["\n", "\r\n", "\r"]));
        (bool? hasHeader, bool ignoreCase) = (input.Choose<bool?>([null, true, false]), input.Flag());
        byte[] bytes = input.Rest();
        try
        {
            Assert.All(Read(bytes, null, hasHeader, ignoreCase), pair => Assert.NotEmpty(pair.Old));
        }
        catch (CommandException refusal)
        {
            Assert.Matches(@"\At:([1-9]\d*:| lines) ", refusal.Message);
        }

        (string Old, string New)[] pairs =
        [
            .. Encoding.Latin1.GetString(bytes).Split('_').Chunk(2).Where(cells => cells is [not "", _])
                .Select(cells => (Old: cells[0], New: cells[1])).DistinctBy(pair => pair.Old),
        ];
        string saved = string.Concat(pairs.Select(pair => $"{Cell(pair.Old)}{separator}{Cell(pair.New)}{lineEnd}"));
        Assert.Equal(pairs, Read(Encoding.Latin1.GetBytes(saved), separator, hasHeader: false, ignoreCase: false));

        // A first cell that starts as a mark or as Excel's line for the separator does would be taken for that.
        string Cell(string text) =>
            text.AsSpan().ContainsAny($"\"\r\n{separator}")
            || text is [>= '\u00EF' or '\0', ..] or ['s' or 'S', _, _, '=', ..]
                ? $"\"{text.Replace("\"", "\"\"")}\""
                : text;
    }

    private static (string Old, string New)[] Read(byte[] text, char? separator, bool? hasHeader, bool ignoreCase)
    {
        using var context = new CommandContext(new Pipe([]).Host);
        var rows = new ReplacementTable("t", hasHeader, ignoreCase, context.Messages).ReadPairs(text, separator);
        return [.. rows.Select(row => (Encoding.Latin1.GetString(row.Old), Encoding.Latin1.GetString(row.New)))];
    }
}
