namespace Bodkin.Cli.Output;

/// <summary>Writes a cell of a tab-separated row, with the tab after it.</summary>
internal static class TableCells
{
    public static void WriteCell(this OutputBuffer output, ReadOnlySpan<byte> text)
    {
        output.WriteText(text);
        output.Write((byte)'\t');
    }

    public static void WriteCell(this OutputBuffer output, long number)
    {
        output.WriteNumber(number);
        output.Write((byte)'\t');
    }
}
