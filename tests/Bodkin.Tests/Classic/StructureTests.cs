using Bodkin.Classic;
using Bodkin.Hashing;

namespace Bodkin.Tests.Classic;

/// <summary>Each answer about a text's structure, against its definition.</summary>
public class StructureTests
{
    private static readonly string[] Texts =
    [
        .. Words.Binary(0, 9),
        .. Enumerable.Range(0, 200).Select(seed => Words.NearlyPeriodic(new Random(seed), 10 + (seed % 50))),
    ];

    [Fact]
    public void Prefix_function_and_z_array() => Assert.All(Texts, text =>
    {
        Assert.Equal(Starts(text).Select(i => BordersOf(text[..(i + 1)]).FirstOrDefault()), Prefixes.PrefixFunction<char>(text));
        Assert.Equal(Starts(text).Select(i => text.AsSpan(i).CommonPrefixLength(text)), Prefixes.ZArray<char>(text));
    });

    [Fact]
    public void Borders_period_and_repetition() => Assert.All(Texts, text =>
    {
        int[] periods = [.. Enumerable.Range(1, text.Length).Where(shift => text[shift..] == text[..^shift])];

        Assert.Equal(BordersOf(text), Prefixes.Borders<char>(text));
        Assert.Equal(periods.FirstOrDefault(), Prefixes.LeastPeriod<char>(text));
        Assert.Equal(periods.Any(period => period < text.Length && text.Length % period == 0), Prefixes.IsRepetition<char>(text));
    });

    [Fact]
    public void Shortest_palindrome_by_prepending() => Assert.All(Texts, text => Assert.Equal(
        Enumerable.Range(0, text.Length + 1).Select(added => string.Concat(text.Reverse().Take(added)) + text)
            .First(IsPalindrome),
        new string(Palindromes.ShortestByPrepending<char>(text))));

    [Fact]
    public void Longest_palindrome() => Assert.All(Texts, text => Assert.Equal(
        Stretches(text).FirstOrDefault(stretch => IsPalindrome(text.Substring(stretch.Start, stretch.Length))),
        Palindromes.FindLongest<char>(text)));

    [Theory]
    [InlineData(0ul)]
    [InlineData(1ul)]
    [InlineData(0x1234_5678_9abc_deful)]
    public void Longest_duplicate_whether_or_not_hashes_collide(ulong hashBase) => Assert.All(Texts, text => Assert.Equal(
        Stretches(text)
            .Select(s => (First: text.AsSpan().IndexOf(text.AsSpan(s.Start, s.Length)), Second: s.Start, s.Length))
            .FirstOrDefault(pair => pair.First < pair.Second),
        Duplicates.FindLongest<char>(text, hash: new PolynomialHash(hashBase))));

    [Fact]
    public void Sorted_suffixes_and_the_search_among_them() => Assert.All(Texts, text =>
    {
        var suffixes = SortedSuffixes.Create<char>(text);

        Assert.Equal(Starts(text).OrderBy(i => text[i..], StringComparer.Ordinal), suffixes.Suffixes.ToArray());
        foreach (string pattern in Words.Binary(1, 3).Append(text + "a").Append("$a"))
        {
            Hit[] expected =
                [.. Starts(text).Where(i => text.AsSpan(i).StartsWith(pattern)).Select(i => new Hit(0, i, pattern.Length))];
            Assert.Equal(expected, suffixes.FindAll(pattern));
            Assert.Equal(expected.Length, suffixes.Count(pattern));
        }
    });

    [Fact]
    public void Suffixes_follow_the_comparer_and_strings_no_culture()
    {
        Assert.Equal([2, 1, 0], SortedSuffixes.Create<string?>(["a", "B", null]).Suffixes.ToArray());
        var descending = Comparer<long>.Create((a, b) => b.CompareTo(a));
        Assert.Equal([1, 2, 0], SortedSuffixes.Create([long.MinValue, long.MaxValue, 0], descending).Suffixes.ToArray());
        Assert.Throws<ArgumentException>(() => SortedSuffixes.Create<char>("a").Count(""));
    }

    [Fact]
    public void Every_answer_follows_the_comparer()
    {
        string[] words = ["no", "ON", "No", "on"];
        StringComparer anyCase = StringComparer.OrdinalIgnoreCase;

        Assert.Equal([4, 0, 2, 0], Prefixes.ZArray(words, anyCase));
        Assert.Equal([2], Prefixes.Borders(words, anyCase));
        Assert.True(Prefixes.IsRepetition(words, anyCase));
        Assert.Equal((0, 3), Palindromes.FindLongest(words, anyCase));
        Assert.Equal(["on", .. words], Palindromes.ShortestByPrepending(words, anyCase));
        Assert.Equal((0, 2, 2), Duplicates.FindLongest(words, anyCase));
    }

    [Fact]
    public void A_long_run_of_one_letter_is_sorted_and_its_duplicate_found()
    {
        string text = new('a', 200_000);

        Assert.Equal(Starts(text).Reverse(), SortedSuffixes.Create<char>(text).Suffixes.ToArray());
        Assert.Equal((0, 1, text.Length - 1), Duplicates.FindLongest<char>(text));
    }

    private static IEnumerable<int> Starts(string text) => Enumerable.Range(0, text.Length);

    private static IEnumerable<int> BordersOf(string text) => Starts(text).Skip(1).Reverse().Where(n => text[..n] == text[^n..]);

    private static bool IsPalindrome(string text) => text.SequenceEqual(text.Reverse());

    /// <summary>Every stretch of a text, the longest first, and then from the left.</summary>
    private static IEnumerable<(int Start, int Length)> Stretches(string text) =>
        from length in Enumerable.Range(1, text.Length).Reverse()
        from start in Enumerable.Range(0, text.Length - length + 1)
        select (start, length);
}
