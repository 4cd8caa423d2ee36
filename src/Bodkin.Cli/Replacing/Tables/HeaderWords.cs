using System.Text;

namespace Bodkin.Cli.Replacing.Tables;

/// <summary>Knows a header by its words. docs/replace.md lists them.</summary>
internal static class HeaderWords
{
    private const int LongestCell = 40;

    private static readonly string[] ForOld = ["old", "find", "search", "pattern", "from", "before", "original", "source"];
    private static readonly string[] ForNew = ["new", "replace", "replacement", "with", "to", "after", "target"];
    private static readonly string[] Extra = ["text", "value", "name", "word", "term", "string", "what", "for", "by"];

    public static bool Fill(TableRow row) => AreAllOf(row.Old) && AreAllOf(row.New);

    public static bool AreReversed(TableRow header) =>
        WordsOf(header.Old).Any(ForNew.Contains) && WordsOf(header.New).Any(ForOld.Contains);

    private static bool AreAllOf(byte[] cell) => cell.Length <= LongestCell
        && WordsOf(cell).Except(Extra).ToArray() is [_, ..] main && !main.Except(ForOld).Except(ForNew).Any();

    private static string[] WordsOf(byte[] cell) =>
        Encoding.UTF8.GetString(cell).ToLowerInvariant()
            .Split([' ', '\u00A0', '_', '-', ':'], StringSplitOptions.RemoveEmptyEntries);
}
