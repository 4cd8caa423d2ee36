namespace Bodkin.Tests.Classic;

/// <summary>Texts over few letters, where overlaps and near misses are common.</summary>
internal static class Words
{
    /// <summary>Every word of <c>a</c> and <c>b</c> with a length in the range.</summary>
    public static IEnumerable<string> Binary(int shortest, int longest) =>
        from length in Enumerable.Range(shortest, longest - shortest + 1)
        from bits in Enumerable.Range(0, 1 << length)
        select string.Concat(Enumerable.Range(0, length).Select(place => "ab"[(bits >> place) & 1]));

    /// <summary>A short unit repeated, with a few letters changed. The letters include those that textbooks reserve.</summary>
    public static string NearlyPeriodic(Random random, int length)
    {
        char[] letters = "a\0$#東\uffff".ToCharArray(0, random.Next(1, 7));
        char[] unit = random.GetItems(letters, random.Next(1, 9));
        int rarity = random.Next(2, 200);
        return string.Concat(
            Enumerable.Range(0, length).Select(i => random.Next(rarity) == 0 ? letters[^1] : unit[i % unit.Length]));
    }

    public static string PieceOf(Random random, string text, int longest)
    {
        int start = random.Next(text.Length);
        return text.Substring(start, random.Next(1, Math.Min(longest, text.Length - start) + 1));
    }
}
