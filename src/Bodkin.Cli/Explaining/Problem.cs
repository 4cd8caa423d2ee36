using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Explaining;

/// <summary>What is searched for, and where. An element is a code point, or a byte that is not UTF-8.</summary>
internal sealed record Problem(int[][] Patterns, int[] Text)
{
    private const int MostPatterns = 20;

    // Naive search can take the product of these, which stays under a second.
    private const int LongestText = 100_000;
    private const int LongestPatterns = 1_000;

    // At worst some 15,000 steps an algorithm. Shift-Or reports one 64-bit word of its state.
    private const int LongestShownText = 300;
    private const int LongestShownPatterns = 64;

    /// <summary>The pattern, for the algorithms that take one.</summary>
    public int[] Pattern => Patterns[0];

    /// <exception cref="CommandException">The input passes a limit.</exception>
    public static Problem Create(IReadOnlyList<byte[]> patterns, string text, bool showsSteps)
    {
        if (patterns.Count > MostPatterns)
        {
            throw new CommandException($"there are {patterns.Count} patterns, and the limit is {MostPatterns}");
        }

        var problem = new Problem([.. patterns.Select(pattern => Elements(OsText.GetString(pattern)))], Elements(text));
        Limit("the text has", problem.Text.Length, LongestShownText, LongestText);
        int total = problem.Patterns.Sum(pattern => pattern.Length);
        string whose = patterns.Count == 1 ? "the pattern has" : "together the patterns have";
        Limit(whose, total, LongestShownPatterns, LongestPatterns);
        return problem;

        void Limit(string subject, int length, int shown, int counted)
        {
            if (length > (showsSteps ? shown : counted))
            {
                string limit = showsSteps ? $"for showing steps is {shown} (for the table alone, {counted})" : $"is {counted}";
                throw new CommandException($"{subject} {length} characters, and the limit {limit}");
            }
        }
    }

    // Not EnumerateRunes, which would make all lone surrogates equal.
    private static int[] Elements(string text)
    {
        List<int> elements = [];
        for (int i = 0; i < text.Length; i++)
        {
            elements.Add(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text[i], text[++i]) : text[i]);
        }

        return [.. elements];
    }
}
