using Bodkin.Streaming;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Streaming;

public class ParallelSearchTests
{
    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void Tiny_parts_give_the_hits_of_the_whole(string alphabet)
    {
        int cuts = Pieces.Scenarios(alphabet, 1500, rounds: 2).Sum(row =>
            row.Scenario.Form == TextForm.Utf16 ? Check<char>(row.Scenario, row.Text) : Check<byte>(row.Scenario, row.Text));
        Assert.InRange(cuts, 500, int.MaxValue);

        static int Check<T>(Scenario scenario, string source)
            where T : unmanaged
        {
            T[] text = Units.Of<T>(source);
            Hit[] expected = scenario.Oracle<T>().FindAll(text);
            var search = new ParallelSearch<T>(scenario.Searcher<T>(), threads: 8, shortestPart: 1);
            Pieces.Same<Hit, T>(expected, search.FindAll(text), scenario, [text]);
            Pieces.Same<long, T>([expected.Length], [search.Count(text)], scenario, [text]);
            return search.Cut(text).Count - 2;
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(int.MaxValue)]
    [InlineData(null)]
    public void Any_number_of_threads_gives_the_same_hits(int? threads)
    {
        var random = new Random(3);
        Alphabet alphabet = Alphabet.Named("words");
        string[] patterns = alphabet.Patterns(random, 30, 4, 9);
        string text = string.Concat(Enumerable.Repeat(alphabet.Text(random, patterns, 10_000, longestNoise: 40), 150));
        Searcher<char> searcher = Searcher.Create(patterns);
        Hit[] expected = searcher.FindAll(text);

        Assert.Null(Difference.Between<Hit>(expected, searcher.FindAllParallel(text, threads)));
        Assert.Equal(expected.Length, searcher.CountParallel(text, threads));
        Assert.Empty(searcher.FindAllParallel("", threads));
    }

    [Fact]
    public void A_run_of_chained_hits_is_not_cut()
    {
        string text = new('a', 1_000_001);
        Searcher<char> searcher = Searcher.Create("aaa");

        Assert.Equal([0, text.Length], new ParallelSearch<char>(searcher, 4).Cut(text));
        Assert.Equal(333_333, searcher.CountParallel(text, 4));
    }

    [Fact]
    public void No_threads_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>("threads", () => Searcher.Create("a").CountParallel("a", 0));
}
