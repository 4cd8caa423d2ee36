using System.Text;

namespace Bodkin.Cli.Replacing.Tables;

/// <summary>Knows a header by its words. docs/replace.md lists them.</summary>
internal static class HeaderWords
{
    private const int LongestCell = 40;

    private static readonly string[] Main =
    [
        "old", "new", "find", "search", "replace", "replacement", "pattern",
        "from", "to", "before", "after", "original", "source", "target",
    ];

    private static readonly string[] Extra = ["text", "value", "name", "word", "term", "string", "what", "with", "for", "by"];

    public static bool Fill(TableRow row) => AreIn(row.Old) && AreIn(row.New);

    private static bool AreIn(byte[] cell)
    {
        if (cell.Length > LongestCell)
        {
            return false;
        }

        string[] words = Encoding.UTF8.GetString(cell).ToLowerInvariant()
            .Split([' ', '\u00A0', '_', '-', ':'], StringSplitOptions.RemoveEmptyEntries);
        return words.Any(Main.Contains) && words.All(word => Main.Contains(word) || Extra.Contains(word));
    }
}
