using System.Text;
using Bodkin.Indexing;
using Bodkin.Indexing.Queries;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Indexing;

public class SuffixQueryTests
{
    [Fact]
    public void Counts_places_and_prefixes_match_a_scan()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = Texts.Repetitive(random, seed < 3 ? seed : random.Next(3000), Texts.Alphabet(random));
            char[] chars = [.. bytes.Select(value => (char)((value << 8) | (seed % 2 == 0 ? value : 255 - value)))];
            AssertSearches(random, bytes, SuffixArray.Create(bytes));
            AssertSearches(random, chars, SuffixArray.Create(chars));
        }
    }

    // Long enough for every stage of the search of the samples, with patterns that match from once to everywhere.
    [Fact]
    public void Counts_in_a_long_text_match_overlapping_hits()
    {
        var random = new Random(1);
        byte[] text = [.. random.GetItems("ACGT"u8, 300_000), .. new byte[50_000], .. Texts.Fibonacci(50_000)];
        byte[][] patterns = [.. Enumerable.Range(0, 300).Select(_ => Texts.Pattern(random, text, 40))];
        var overlapping = new SearchOptions { Kind = MatchKind.Overlapping };
        long[] expected = [.. patterns.Select(pattern => Searcher.Create(pattern, overlapping).Count(text))];
        SuffixArray<byte> array = SuffixArray.Create(text);
        Assert.Equal(expected, array.CountEach(patterns));
        Assert.Equal(expected, patterns.Select(pattern => array.Count(pattern)));
    }

    [Fact]
    public unsafe void A_search_of_damaged_arrays_stays_inside_them()
    {
        using GuardedMemory forText = new(1 << 12), forSuffixes = new(1 << 14), forSamples = new(1 << 12);
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            byte[] text = random.GetItems("ab"u8, random.Next(2000));
            int[] suffixes = [.. text.Select(_ => random.Next(4) == 0 ? (int)random.NextInt64() : random.Next(text.Length + 9))];
            byte[] samples = random.GetItems("ab"u8, SuffixSamples.CountFor(text.Length) * SuffixSamples.KeyBytes);
            ReadOnlyMemory<byte>[] patterns = [.. Enumerable.Range(0, 20).Select(_ => Texts.Pattern(random, text, 40))];
            var ranges = new SuffixRange[patterns.Length];
            bool atEnd = seed % 2 == 0;
            fixed (byte* start = forText.Place<byte>(text, atEnd), keys = forSamples.Place<byte>(samples, atEnd))
            fixed (int* sorted = forSuffixes.Place<int>(suffixes, atEnd))
            {
                var search = new SuffixSearch<byte>(start, text.Length, sorted, keys);
                search.Find(new PatternArray<byte>(patterns), ranges);
                foreach ((ReadOnlyMemory<byte> pattern, SuffixRange range) in patterns.Zip(ranges))
                {
                    Assert.Equal(range, search.Find(pattern.Span));
                    Assert.True(range.Start >= 0 && range.Count >= 0 && range.End <= text.Length, $"seed {seed}");
                }
            }
        }
    }

    [Fact]
    public void The_examples_in_the_manual_are_true()
    {
        SuffixArray<char> array = SuffixArray.Create("banana bandana");
        Assert.Equal(3, array.Count("ana"));
        Assert.Equal([1, 3, 11], array.Locate("ana"));
        Assert.Equal([2, 1, 0], array.CountEach(["ban", "and", "nab"]));
        Assert.Equal((7, 4), array.FindLongestPrefix("bandit"));
        Repeat longest = array.FindLongestRepeat();
        Assert.Equal("ana", array.Text.Slice(longest.Index, longest.Length).ToString());
        Assert.Equal(["ana 3", "ban 2", "an 4"], array.FindRepeats(2).Select(Describe));
        Assert.Equal(["an 4", "ba 2", "na 3"], array.FindRepeatedKmers(2).Select(Describe));
        Assert.Equal([new(0, 1, -1), new(1, 1, -1), new(2, 1, -1), new(3, 3, 1)], SuffixArray.Create("banana").FactorizeLz77());
        Assert.Equal(new(0, 2, 5), SuffixArray.FindLongestCommonSubstring("board room", "a boarding pass"));

        string Describe(Repeat repeat) => $"{array.Text.Slice(repeat.Index, repeat.Length)} {repeat.Count}";
    }

    [Fact]
    public void Repeats_and_kmers_match_a_table_of_all_substrings()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            string text = Short(random);
            int length = 1 + random.Next(4);
            ILookup<string, int> places = Substrings(text);
            string[] repeated =
                [.. places.Where(group => group.Count() > 1).Select(group => group.Key).Order(StringComparer.Ordinal)];
            string[] maximal =
            [
                .. repeated
                    .Where(word => "ab\0".All(unit =>
                        Math.Max(places[word + unit].Count(), places[unit + word].Count()) < places[word].Count()))
                    .OrderByDescending(word => word.Length),
            ];

            SuffixArray<char> array = SuffixArray.Create(text);
            Assert.Equal(maximal.Where(word => word.Length >= length).Select(Expected), array.FindRepeats(length).Select(Actual));
            Assert.Equal(
                repeated.Where(word => word.Length == length).Select(Expected),
                array.FindRepeatedKmers(length).Select(Actual));
            Assert.Equal(Expected(maximal.FirstOrDefault("")), Actual(array.FindLongestRepeat()));

            string Expected(string word) => $"{word.Length} {places[word].Count()} {string.Join(',', places[word])}";
            static string Actual(Repeat repeat) => $"{repeat.Length} {repeat.Count} {string.Join(',', repeat.Locate())}";
        }
    }

    [Fact]
    public void The_longest_common_substring_is_the_first_of_the_longest()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            (string first, string second) = (Short(random), Short(random));
            string expected = Substrings(first).Select(group => group.Key).Where(second.Contains)
                .OrderByDescending(word => word.Length).ThenBy(word => word, StringComparer.Ordinal).FirstOrDefault("");
            CommonSubstring common = SuffixArray.FindLongestCommonSubstring(first, second);
            Assert.Equal(expected, first.Substring(common.FirstIndex, common.Length));
            Assert.Equal(expected, second.Substring(common.SecondIndex, common.Length));
            Func<string, byte[]> bytes = Encoding.ASCII.GetBytes;
            Assert.Equal(common, SuffixArray.FindLongestCommonSubstring(bytes(first), bytes(second)));
        }
    }

    [Fact]
    public void Each_LZ77_phrase_is_the_longest_with_an_earlier_copy()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            string text = Short(new Random(seed));
            int position = 0;
            foreach (Lz77Factor factor in SuffixArray.Create(text).FactorizeLz77())
            {
                int longest = Enumerable.Range(0, position).Select(Shared).DefaultIfEmpty().Max();
                Assert.Equal((position, Math.Max(longest, 1)), (factor.Index, factor.Length));
                Assert.True(longest == 0 ? factor.Source == -1 : factor.Source < position && Shared(factor.Source) == longest);
                position += factor.Length;
            }

            Assert.Equal(text.Length, position);

            int Shared(int source) => text.AsSpan(source).CommonPrefixLength(text.AsSpan(position));
        }
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        SuffixArray<char> array = SuffixArray.Create("abc");
        Assert.Throws<ArgumentException>(() => array.Count(""));
        Assert.Throws<ArgumentException>(() => array.Locate(""));
        Assert.Contains("Pattern 1", Assert.Throws<ArgumentException>(() => array.CountEach(["a", null!])).Message);
        Assert.Throws<ArgumentNullException>(() => SuffixArray.Create((byte[])null!));
        Assert.Throws<ArgumentOutOfRangeException>(() => array.FindRepeats(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => array.FindRepeatedKmers(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => SuffixArray.Create("abc", threads: 0));
    }

    private static string Short(Random random) => Encoding.ASCII.GetString(Texts.Repetitive(random, random.Next(40), "ab\0"u8));

    private static ILookup<string, int> Substrings(string text) =>
        (from start in Enumerable.Range(0, text.Length)
         from length in Enumerable.Range(1, text.Length - start)
         select (start, length))
        .ToLookup(span => text.Substring(span.start, span.length), span => span.start);

    private static void AssertSearches<T>(Random random, T[] text, SuffixArray<T> array)
        where T : unmanaged, IEquatable<T>
    {
        T[][] patterns = [.. Enumerable.Range(0, 70).Select(index => Texts.Pattern(random, text, index % 2 == 0 ? 4 : 40))];
        long[] counts = array.CountEach(patterns.Select(pattern => new ReadOnlyMemory<T>(pattern)));
        foreach ((T[] pattern, long count) in patterns.Zip(counts))
        {
            int[] expected = Texts.Occurrences(text, pattern);
            Assert.Equal<(long, long)>((expected.Length, expected.Length), (count, array.Count(pattern)));
            Assert.True(expected.AsSpan().SequenceEqual(array.Locate(pattern)));

            (int index, int length) = array.FindLongestPrefix(pattern);
            Assert.True(text.AsSpan(index).StartsWith(pattern.AsSpan(0, length)));
            Assert.True(length == pattern.Length || text.AsSpan().IndexOf(pattern.AsSpan(0, length + 1)) < 0);
        }
    }
}
