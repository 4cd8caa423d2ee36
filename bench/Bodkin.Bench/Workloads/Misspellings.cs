namespace Bodkin.Bench.Workloads;

/// <summary>Real misspellings with their fixes, from the list of codespell.</summary>
internal static class Misspellings
{
    /// <summary>
    /// A seeded sample of those in small letters that have one fix, where the dictionary has the fix and not the slip.
    /// </summary>
    public static (string Typed, string Meant)[] For(string dictionary, int count)
    {
        HashSet<string> words = [.. File.ReadLines(dictionary)];
        (string, string)[] pairs =
        [
            .. File.ReadLines(Cache.Existing("misspellings.txt"))
                .Select(line => line.Split("->"))
                .Where(pair =>
                    pair.All(word => word.All(char.IsAsciiLetterLower)) && !words.Contains(pair[0]) && words.Contains(pair[1]))
                .Select(pair => (pair[0], pair[1])),
        ];
        new Random(1).Shuffle(pairs);
        return pairs[..count];
    }

    /// <summary>Edits, where a swap of neighbours is one, by the plain table.</summary>
    public static int Distance(string left, string right)
    {
        int[,] table = new int[left.Length + 1, right.Length + 1];
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                table[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(1 + Math.Min(table[i - 1, j], table[i, j - 1]),
                        table[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    table[i, j] = Math.Min(table[i, j], table[i - 2, j - 2] + 1);
                }
            }
        }

        return table[left.Length, right.Length];
    }
}
