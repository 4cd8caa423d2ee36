using System.Globalization;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests;

public class SearcherTests
{
    private static readonly Alphabet Letters = Alphabet.Of("abcdefgk\u212A ");

    [Theory]
    [InlineData("")]
    [InlineData(null)]
    public void An_empty_or_null_pattern_is_refused_by_index(string? bad)
    {
        string[] patterns = [.. Enumerable.Repeat("fig", 37), bad!, "plum"];
        byte[][] bytes = [.. patterns.Select(pattern => pattern is null ? null! : Units.Of<byte>(pattern))];

        Assert.Contains("37", Assert.Throws<ArgumentException>(() => Searcher.Create(patterns)).Message);
        Assert.Contains("37", Assert.Throws<ArgumentException>(() => Searcher.CreateUtf8(patterns)).Message);
        Assert.Contains("37", Assert.Throws<ArgumentException>(() => Searcher.Create(bytes)).Message);
        Assert.ThrowsAny<ArgumentException>(() => Searcher.Create(bad!));
        Assert.ThrowsAny<ArgumentException>(() => Searcher.CreateUtf8(bad!));
        Assert.ThrowsAny<ArgumentException>(() => Searcher.Create(bytes[37].AsSpan()));
    }

    [Fact]
    public void A_lone_surrogate_is_refused_for_UTF8_by_index()
    {
        foreach (string bad in (string[])["a\uD800", "\uDC00a", "\uDC00\uD800"])
        {
            string[] patterns = [.. Enumerable.Repeat("fig", 37), bad];
            Assert.Contains("37", Assert.Throws<ArgumentException>(() => Searcher.CreateUtf8(patterns)).Message);
        }
    }

    [Fact]
    public void A_null_list_and_an_unknown_kind_are_refused()
    {
        Assert.Throws<ArgumentNullException>(() => Searcher.Create((IEnumerable<string>)null!));
        Assert.Throws<ArgumentNullException>(() => Searcher.CreateUtf8((IEnumerable<string>)null!));
        Assert.Throws<ArgumentNullException>(() => Searcher.Create((IEnumerable<byte[]>)null!));
        Assert.ThrowsAny<ArgumentException>(() => Searcher.Create("fig", new SearchOptions { Kind = (MatchKind)3 }));
    }

    [Fact]
    public void The_longest_pattern_is_found_and_a_longer_one_refused()
    {
        const int Limit = 1 << 24;
        var text = new byte[Limit + 9];
        new Random(1).NextBytes(text);

        Assert.Equal([new Hit(0, 5, Limit)], Searcher.Create(text.AsSpan(5, Limit)).FindAll(text));
        Assert.ThrowsAny<ArgumentException>(() => Searcher.Create(text.AsSpan(5, Limit + 1)));
    }

    [Fact]
    public void A_searcher_keeps_its_own_copy_of_the_patterns()
    {
        byte[][] patterns = [[1, 2], [3]];
        Searcher<byte> searcher = Searcher.Create(patterns);
        patterns[0][0] = 9;

        Assert.Equal([new Hit(0, 2, 2)], searcher.FindAll([9, 2, 1, 2]));
    }

    [Fact]
    public void A_searcher_describes_itself()
    {
        var options = new SearchOptions { IgnoreCase = true };
        Searcher<char> searcher = Searcher.Create(["oak", "OAK", "elm"], options);

        Assert.Equal(3, searcher.PatternCount);
        Assert.Equal(options, searcher.Options);
        Assert.Matches(@"\A[^\r\n]+\z", searcher.Plan);
        Assert.NotEqual(Searcher.Create("oak").Plan, searcher.Plan);
    }

    [Fact]
    public void The_last_hit_is_the_occurrence_that_starts_furthest_right()
    {
        Assert.True(Searcher.Create("aa").TryFindLast("aaa", out Hit last));
        Assert.Equal(new Hit(0, 1, 2), last);
    }

    [Fact]
    public void The_culture_plays_no_part()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        try
        {
            var searcher = Searcher.Create("fig", new SearchOptions { IgnoreCase = true });
            Assert.Equal([new Hit(0, 0, 3)], searcher.FindAll("FIG FİG fıg"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(300)]
    public void A_search_allocates_nothing(int patternCount)
    {
        var random = new Random(patternCount);
        string[] patterns = Letters.Patterns(random, patternCount, 4, 9);
        string text = Letters.Text(random, patterns, 3000);
        foreach (SearchOptions options in Scenario.AllOptions.Where(options => options.IgnoreCase == options.WholeWords))
        {
            Check<char>(new Scenario("allocation", TextForm.Utf16, patterns, options));
            Check<byte>(new Scenario("allocation", TextForm.Utf8, patterns, options));
        }

        void Check<T>(Scenario scenario)
            where T : unmanaged
        {
            T[] units = Units.Of<T>(text);
            foreach ((string name, Searcher<T> searcher) in scenario.EverySearcher<T>())
            {
                // The least of a few runs: the first fills the pools, and a collection may empty them again.
                long least = Enumerable.Range(0, 3)
                    .Min(_ => BytesAllocated(searcher, units) + BytesAllocated(searcher, units.AsSpan(..90)));
                Assert.True(least == 0, $"{least} bytes allocated by {name}; {scenario}");
            }
        }
    }

    [Theory]
    [InlineData(1, MatchKind.LeftmostLongest)]
    [InlineData(6, MatchKind.LeftmostFirst)]
    [InlineData(100, MatchKind.Overlapping)]
    public async Task Many_threads_share_one_searcher(int patternCount, MatchKind kind)
    {
        var random = new Random(patternCount);
        string[] patterns =
            [new string('k', 60) + "a" + new string('k', 60), .. Letters.Patterns(random, patternCount - 1, 4, 9)];
        var scenario = new Scenario("threads", TextForm.Utf16, patterns, new SearchOptions { Kind = kind, IgnoreCase = true });

        // Each text has a hostile stretch, so that the threads race to build the fallback.
        string[] texts = [.. Enumerable.Range(0, 6).Select(_ => new string('k', 5000) + Letters.Text(random, patterns, 3000))];
        Hit[][] expected = [.. texts.Select(text => scenario.Oracle<char>().FindAll([.. text]))];
        foreach ((string name, Searcher<char> searcher) in scenario.EverySearcher<char>())
        {
            using var together = new Barrier(texts.Length);
            await Task.WhenAll(texts.Select((text, i) => Task.Factory.StartNew(
                () =>
                {
                    together.SignalAndWait();
                    for (int run = 0; run < 8; run++)
                    {
                        string? difference = Difference.Between<Hit>(expected[i], searcher.FindAll(text));
                        Assert.True(difference is null, $"{name}; {scenario}: {difference}");
                    }
                },
                TaskCreationOptions.LongRunning)));
        }
    }

    [Fact]
    public void Searches_on_one_thread_can_be_interleaved()
    {
        var random = new Random(5);
        string[] patterns = Letters.Patterns(random, 20, 2, 5);
        char[] outer = [.. Letters.Text(random, patterns, 2000)];
        char[] inner = [.. Letters.Text(random, patterns, 400)];
        var scenario = new Scenario("interleaved", TextForm.Utf16, patterns, new SearchOptions { IgnoreCase = true });
        Hit[] outerHits = scenario.Oracle<char>().FindAll(outer);
        Hit[] innerHits = scenario.Oracle<char>().FindAll(inner);
        foreach ((string name, Searcher<char> searcher) in scenario.EverySearcher<char>())
        {
            List<Hit> hits = [];
            foreach (Hit hit in searcher.EnumerateHits(outer))
            {
                Assert.True(innerHits.SequenceEqual(searcher.FindAll(inner)), name);
                hits.Add(hit);
            }

            Assert.True(outerHits.SequenceEqual(hits), name);
        }
    }

    private static long BytesAllocated<T>(Searcher<T> searcher, ReadOnlySpan<T> text)
        where T : unmanaged
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        _ = (searcher.IsMatch(text), searcher.Count(text), searcher.TryFind(text, out _), searcher.TryFindLast(text, out _));
        foreach (Hit _ in searcher.EnumerateHits(text))
        {
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
