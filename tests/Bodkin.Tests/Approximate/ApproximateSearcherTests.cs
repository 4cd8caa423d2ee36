using System.Text;
using Bodkin.Approximate;

namespace Bodkin.Tests.Approximate;

public class ApproximateSearcherTests
{
    [Theory]
    [InlineData("marble", "a garble", 1, DistanceMetric.Edits, "[2,8)=1")]
    [InlineData("lamp", "lap lump", 1, DistanceMetric.Mismatches, "[4,8)=1")]
    [InlineData("cable", "xxcablyy", 1, DistanceMetric.Edits, "[2,7)=1")]
    [InlineData("ferry", "fery ferry", 1, DistanceMetric.Edits, "[0,4)=1 [5,10)=0")]
    [InlineData("ferry", "fery ferry", 2, DistanceMetric.Edits, "[0,4)=1 [5,10)=0")]
    [InlineData("aaa", "aaaaaaaa", 1, DistanceMetric.Edits, "[0,3)=0 [3,6)=0 [6,8)=1")]
    [InlineData("lamp", "lump lamp", 0, DistanceMetric.Edits, "[5,9)=0")]
    [InlineData("lamp", "", 3, DistanceMetric.Edits, "")]
    public void Known_mistakes_are_avoided(string pattern, string text, int distance, DistanceMetric metric, string expected)
    {
        var options = new ApproximateOptions { MaxDistance = distance, Metric = metric };
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Assert.Equal(expected, Show(ApproximateSearcher.Create(pattern, options).FindAll(text)));
        Assert.Equal(expected, Show(ApproximateSearcher.CreateUtf8(pattern, options).FindAll(bytes)));
        Assert.Equal(expected, Show(ApproximateSearcher.Create(Encoding.UTF8.GetBytes(pattern), options).FindAll(bytes)));
    }

    [Fact]
    public void Text_counts_code_points_and_raw_bytes_count_bytes()
    {
        Assert.Equal("[0,5)=1", Show(ApproximateSearcher.Create("cafe").FindAll("ca😀e")));
        Assert.Equal("[0,7)=1", Show(ApproximateSearcher.CreateUtf8("cafe").FindAll("ca😀e"u8)));
        Assert.False(ApproximateSearcher.Create("cafe"u8).IsMatch("ca😀e"u8));
    }

    [Fact]
    public void Overlapping_gives_the_best_span_for_each_end()
    {
        var searcher = ApproximateSearcher.Create("lamp", new() { Kind = MatchKind.Overlapping });
        Assert.Equal("[2,5)=1 [2,6)=0 [2,7)=1", Show(searcher.FindAll("a lamps")));
    }

    [Fact]
    public void Every_query_tells_the_same_story()
    {
        var searcher = ApproximateSearcher.Create(["harbour", "lighthouse"], new() { IgnoreCase = true });
        string text = new string('.', 20_000) + "HARBOR, lihthouse";
        List<ApproximateHit> hits = [];
        foreach (ApproximateHit hit in searcher.EnumerateHits(text))
        {
            hits.Add(hit);
        }

        Assert.Equal([new(0, 20_000, 6, 1), new(1, 20_008, 9, 1)], hits);
        Assert.Equal(2, searcher.Count(text));
        Assert.True(searcher.TryFind(text, out ApproximateHit first));
        Assert.Equal(hits[0], first);
        Assert.False(searcher.TryFind("harb", out _));
        Assert.False(ApproximateSearcher.Create(Array.Empty<string>()).IsMatch(text));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        static string Refusal(Action create) => Assert.ThrowsAny<ArgumentException>(create).Message;
        Assert.Contains("Pattern 1", Refusal(() => ApproximateSearcher.Create(["lamp", "😀😀"], new() { MaxDistance = 2 })));
        Assert.Contains("Pattern 1", Refusal(() => ApproximateSearcher.Create(["lamp", ""])));
        Assert.Contains("Pattern 0", Refusal(() => ApproximateSearcher.CreateUtf8("ab\uD800")));
        var first = new ApproximateOptions { Kind = MatchKind.LeftmostFirst };
        Assert.Contains("LeftmostFirst", Refusal(() => ApproximateSearcher.Create("lamp", first)));
        Assert.Contains("negative", Refusal(() => ApproximateSearcher.Create("lamp", new() { MaxDistance = -1 })));
    }

    [Theory]
    [InlineData("lamp")]
    [InlineData("the lamp of the lighthouse")]
    public void A_warm_search_allocates_nothing(string pattern)
    {
        var searcher = ApproximateSearcher.Create([pattern, "harbour"]);
        string text = string.Concat(Enumerable.Repeat("the lump of the lighthouse by the harbor; ", 100));
        Assert.Equal(200, searcher.Count(text));

        // A collection can empty a pool at any time, but a search that allocates does so every time.
        Assert.Contains(0, Enumerable.Range(0, 10).Select(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            searcher.Count(text);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));
    }

    private static string Show(ApproximateHit[] hits) => string.Join(' ', hits.Select(h => $"[{h.Index},{h.End})={h.Distance}"));
}
