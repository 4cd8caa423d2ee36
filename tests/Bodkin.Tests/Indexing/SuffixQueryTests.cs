using System.Text;
using Bodkin.Indexing;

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

    [Fact]
    public void Repeats_and_kmers_match_a_table_of_all_substrings()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            string text = Short(random);
            int length = 1 + random.Next(4);
            ILookup<string, int> places = Substrings(text);
            string[] repeated = [.. places.Where(group => group.Count() > 1).Select(group => group.Key).Order(StringComparer.Ordinal)];
            string[] maximal =
            [
                .. repeated
                    .Where(word => "ab\0".All(unit => Math.Max(places[word + unit].Count(), places[unit + word].Count()) < places[word].Count()))
                    .OrderByDescending(word => word.Length),
            ];

            SuffixArray<char> array = SuffixArray.Create(text);
            Assert.Equal(maximal.Where(word => word.Length >= length).Select(Expected), array.Repeats(length).Select(Actual));
            Assert.Equal(repeated.Where(word => word.Length == length).Select(Expected), array.RepeatedKmers(length).Select(Actual));
            Assert.Equal(Expected(maximal.FirstOrDefault("")), Actual(array.LongestRepeat()));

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
            CommonSubstring common = SuffixArray.LongestCommonSubstring(first, second);
            Assert.Equal(expected, first.Substring(common.FirstIndex, common.Length));
            Assert.Equal(expected, second.Substring(common.SecondIndex, common.Length));
            Assert.Equal(common, SuffixArray.LongestCommonSubstring(Encoding.ASCII.GetBytes(first), Encoding.ASCII.GetBytes(second)));
        }
    }

    [Fact]
    public void Each_LZ77_phrase_is_the_longest_with_an_earlier_copy()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            string text = Short(new Random(seed));
            int position = 0;
            foreach (Lz77Factor factor in SuffixArray.Create(text).Lz77())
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
        Assert.Contains("Pattern 1", Assert.Throws<ArgumentException>(() => array.CountEach(["a".AsMemory(), default])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => array.Repeats(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => array.RepeatedKmers(0));
        Assert.Throws<ArgumentOutOfRangeException>(() => SuffixArray.Create("abc", threads: 0));
    }

    private static string Short(Random random) => Encoding.ASCII.GetString(Texts.Repetitive(random, random.Next(40), "ab\0"u8));

    private static ILookup<string, int> Substrings(string text) =>
        (from start in Enumerable.Range(0, text.Length) from length in Enumerable.Range(1, text.Length - start) select (start, length))
        .ToLookup(span => text.Substring(span.start, span.length), span => span.start);

    private static void AssertSearches<T>(Random random, T[] text, SuffixArray<T> array)
        where T : unmanaged, IEquatable<T>
    {
        T[][] patterns = [.. Enumerable.Range(0, 70).Select(index => Texts.Pattern(random, text, index % 2 == 0 ? 4 : 40))];
        int[] counts = array.CountEach(patterns.Select(pattern => new ReadOnlyMemory<T>(pattern)));
        foreach ((T[] pattern, int count) in patterns.Zip(counts))
        {
            int[] expected = Texts.Occurrences(text, pattern);
            Assert.Equal((expected.Length, expected.Length), (count, array.Count(pattern)));
            Assert.True(expected.AsSpan().SequenceEqual(array.Locate(pattern)));

            (int index, int length) = array.LongestPrefix(pattern);
            Assert.True(text.AsSpan(index).StartsWith(pattern.AsSpan(0, length)));
            Assert.True(length == pattern.Length || text.AsSpan().IndexOf(pattern.AsSpan(0, length + 1)) < 0);
        }
    }
}
