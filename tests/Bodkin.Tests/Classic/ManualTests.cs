using Bodkin.Classic;

namespace Bodkin.Tests.Classic;

/// <summary>The examples of docs/algorithms.md.</summary>
public class ManualTests
{
    [Fact]
    public void Searches()
    {
        Assert.Equal([1, 3], BoyerMoore.Create<char>("ana").FindAll("banana").Select(hit => hit.Index));

        string[][] phrases = [["new", "york"], ["york", "minster"]];
        ClassicSearcher<string> places = AhoCorasick.Create(phrases, StringComparer.OrdinalIgnoreCase);
        Assert.Equal([new(0, 1, 2), new(1, 2, 2)], places.FindAll("to New York Minster".Split(' ')));

        IEnumerable<int> statuses = [200, 500, 500, 503, 200];
        Assert.Equal([2L], KnuthMorrisPratt.Create([500, 503]).Scan(statuses));

        int[,] grid = { { 0, 1, 2 }, { 0, 3, 4 } };
        Assert.Equal([(0, 1)], RabinKarp2D.Create(new[,] { { 1, 2 }, { 3, 4 } }).FindAll(grid));
    }

    [Fact]
    public void Structure()
    {
        Assert.Equal([0, 0, 1, 2, 0], Prefixes.PrefixFunction<char>("ababc"));
        Assert.Equal([5, 0, 2, 0, 0], Prefixes.ZArray<char>("ababc"));
        Assert.Equal([3, 1], Prefixes.Borders<char>("abacaba"));
        Assert.Equal(3, Prefixes.LeastPeriod<char>("abcab"));
        Assert.True(Prefixes.IsRepetition<char>("abab"));
        Assert.Equal("cabac", new string(Palindromes.ShortestByPrepending<char>("abac")));
        Assert.Equal((1, 5), Palindromes.FindLongest<char>("banana"));
        Assert.Equal((1, 3, 3), Duplicates.FindLongest<char>("banana"));
        Assert.Equal([5, 3, 1, 0, 4, 2], SortedSuffixes.Create<char>("banana").Suffixes.ToArray());
    }
}
