using System.Numerics;
using Bodkin.Classic;
using Bodkin.Hashing;

namespace Bodkin.Tests.Classic;

public class ComparisonBoundTests
{
    private readonly CountingComparer _comparer = new();

    [Fact]
    public void Naive_search_reaches_its_worst_case()
    {
        NaiveSearch.Create("aaaaaaaaab", _comparer).Count(new string('a', 100));

        Assert.Equal(910, _comparer.Take());
    }

    [Fact]
    public void Kmp_and_z_compare_at_most_twice_an_element()
    {
        foreach ((string pattern, string text) in HardCases())
        {
            foreach (bool kmp in (bool[])[true, false])
            {
                ClassicSearcher<char> searcher =
                    kmp ? KnuthMorrisPratt.Create(pattern, _comparer) : ZAlgorithm.Create(pattern, _comparer);
                Assert.InRange(_comparer.Take(), 0, 2 * pattern.Length);
                Tally tally = Watch(searcher, text);
                Assert.InRange(tally.Comparisons, 1, 2 * text.Length);
                Assert.Equal(tally.Comparisons, _comparer.Take());
            }
        }
    }

    [Fact]
    public void Boyer_moore_compares_at_most_three_times_an_element() => Assert.All(
        HardCases(),
        item => Assert.InRange(Watch(BoyerMoore.Create<char>(item.Pattern), item.Text).Comparisons, 1, 3 * item.Text.Length));

    [Theory]
    [InlineData("aaaaaaaaaa", 1_000)] // Without Galil's rule: 9,910.
    [InlineData("baaaaaaaaa", 1_000)] // Without the good-suffix rule: 9,910.
    [InlineData("bcdefghijk", 100)] // Without the bad-character rule: 991.
    public void Each_rule_of_boyer_moore_saves_comparisons(string pattern, long comparisons) =>
        Assert.Equal(comparisons, Watch(BoyerMoore.Create<char>(pattern), new string('a', 1_000)).Comparisons);

    [Fact]
    public void Each_good_suffix_shift_is_the_least_that_could_match()
    {
        foreach (string pattern in Words.Binary(1, 9))
        {
            bool Fits(int matched, int shift) => Enumerable.Range(shift, pattern.Length - shift).All(i =>
                i < pattern.Length - 1 - matched || (pattern[i] == pattern[i - shift]) == (i >= pattern.Length - matched));

            Assert.Equal(
                Enumerable.Range(0, pattern.Length + 1)
                    .Select(matched => Enumerable.Range(1, pattern.Length).First(s => Fits(matched, s))),
                new BoyerMoore<char>(pattern).GoodSuffix);
        }
    }

    [Fact]
    public void Shift_or_and_aho_corasick_only_look_elements_up()
    {
        foreach ((string pattern, string text) in HardCases())
        {
            Tally bits = Watch(ShiftOr.Create<char>(pattern), text);
            Tally trie = Watch(AhoCorasick.Create([pattern, pattern + "b", "b" + pattern]), text);

            Assert.Equal((0, 0, text.Length), (bits.Comparisons, trie.Comparisons, bits.Lookups));
            Assert.InRange(trie.Lookups, text.Length, 2 * text.Length);
        }
    }

    [Fact]
    public void Rabin_karp_compares_only_hits_unless_hashes_collide()
    {
        foreach ((string pattern, string text) in HardCases())
        {
            long hits = RabinKarp.Create(pattern, _comparer, new PolynomialHash(0x1234_5678_9abc_def)).Count(text);
            Assert.Equal(hits * pattern.Length, _comparer.Take());
        }

        // In base 1 anagrams collide: each of the three windows is compared, and none is reported.
        Assert.Empty(RabinKarp.Create("abc", _comparer, new PolynomialHash(1)).FindAll("cbacb"));
        Assert.Equal(4, _comparer.Take());
    }

    [Fact]
    public void A_search_of_sorted_suffixes_is_two_binary_searches()
    {
        foreach ((string pattern, string text) in HardCases())
        {
            var suffixes = SortedSuffixes.Create(text, _comparer);
            int depth = BitOperations.Log2((uint)text.Length) + 1;
            Assert.InRange(_comparer.Take(), 1, 4 * text.Length * depth);
            suffixes.Count(pattern);
            Assert.InRange(_comparer.Take(), 1, 2 * pattern.Length * depth);
        }
    }

    [Fact]
    public void Palindromes_take_at_most_four_comparisons_an_element()
    {
        foreach ((_, string text) in HardCases())
        {
            Palindromes.FindLongest(text, _comparer);
            Assert.InRange(_comparer.Take(), 1, 4 * text.Length);
            Palindromes.ShortestByPrepending(text, _comparer);
            Assert.InRange(_comparer.Take(), 1, 4 * text.Length);
        }
    }

    private static IEnumerable<(string Pattern, string Text)> HardCases()
    {
        string run = new('a', 30);
        foreach (string pattern in (string[])[run, run + "b", "b" + run, $"{run}b{run}"])
        {
            yield return (pattern, new string('a', 1_000));
            yield return (pattern, string.Concat(Enumerable.Repeat(run + "ab", 30)));
        }

        var random = new Random(3);
        for (int round = 0; round < 300; round++)
        {
            string text = Words.NearlyPeriodic(random, 500);
            yield return (Words.PieceOf(random, text, 60), text);
        }
    }

    private static Tally Watch(ClassicSearcher<char> searcher, string text)
    {
        var tally = new Tally();
        searcher.FindAll(text, tally);
        return tally;
    }

    private sealed class Tally : ISearchObserver
    {
        public long Comparisons { get; private set; }

        public long Lookups { get; private set; }

        public void Compared(int textIndex, int patternIndex, bool equal) => Comparisons++;

        public void LookedUp() => Lookups++;
    }
}
