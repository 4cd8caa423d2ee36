using Bodkin.Approximate;
using Bodkin.Approximate.Spelling;

namespace Bodkin.Tests.Approximate.Spelling;

public class SpellerTests
{
    // The filters cannot tell a from ! or š, and the last letter takes two UTF-16 units.
    private static readonly string[] Alphabet = ["a", "b", "c", "!", "š", "\U00010428"];

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(0)]
    public void Every_word_within_the_limit_is_found_at_its_distance(int vectorBits)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            string[] letters = Alphabet[..(2 + (seed % 5))];
            string[] stem = random.GetItems(letters, seed % 3 == 0 ? 14 : 5);
            string[][] words =
                [.. Enumerable.Range(0, 2500).Select(_ => Mutate(random, stem, letters, 6)).DistinctBy(w => string.Concat(w))];
            var list = new WordList();
            Assert.All(words, word => Assert.True(list.TryAdd(string.Concat(word), 1, out _)));
            var speller = new Speller(list, vectorBits);
            for (int round = 0; round < 24; round++)
            {
                string[] typed = Mutate(random, words[random.Next(words.Length)], letters, 3);
                int limit = new[] { 2, 2, 2, 1, 0, 3, 2, 6 }[round % 8];
                var expected = words.Select(word => new Suggestion(string.Concat(word), Distance(typed, word)))
                    .Where(s => s.Distance <= limit);
                var all = speller.Suggest(string.Concat(typed), int.MaxValue, limit);

                Assert.True(expected.ToHashSet().SetEquals(all)
                    && all.Distinct().Count() == all.Length, $"seed {seed}, round {round}");
                Assert.Equal(all.Select(s => s.Distance).Order(), all.Select(s => s.Distance));
                Assert.Equal(all.Take(1 + round), speller.Suggest(string.Concat(typed), 1 + round, limit));
            }
        }
    }

    [Theory]
    [InlineData("tmiber", "amber timber", "timber:1 amber:2")]
    [InlineData("lamp", "lamb lamp", "lamp:0 lamb:1")]
    [InlineData("diner", "dined liner dinner", "dinner:1 dined:1 liner:1")]
    [InlineData("bit", "bin but", "but:1 bin:1")]
    [InlineData("cst", "cot cat", "cat:1 cot:1")]
    [InlineData("Teh", "the", "The:1")]
    [InlineData("TEH", "the", "THE:1")]
    [InlineData("pariss", "Paris", "Paris:1")]
    [InlineData("Iphnoe", "iPhone", "iPhone:1")]
    [InlineData("polish", "Polish polish", "polish:0 Polish:0")]
    [InlineData("Polsh", "Polish polish", "Polish:1")]
    [InlineData("Малоко", "молоко", "Молоко:1")]
    [InlineData("STRAßE", "straße", "STRAßE:0")]
    [InlineData("'Tsi", "'tis", "'Tis:1")]
    [InlineData("zzzzzz", "lamp", "")]
    [InlineData("", "a", "")]
    public void Suggestions_come_best_first_with_the_typed_capitals(string typed, string words, string expected) =>
        Assert.Equal(
            expected, string.Join(' ', Speller.Create(words.Split(' ')).Suggest(typed).Select(s => $"{s.Word}:{s.Distance}")));

    [Fact]
    public void A_count_outweighs_a_slip_but_never_an_edit()
    {
        var speller =
            Speller.Create(new Dictionary<string, long> { ["dinner"] = 10, ["miner"] = 100, ["mines"] = long.MaxValue });
        Assert.Equal(["miner", "dinner", "mines"], speller.Suggest("diner").Select(s => s.Word));
    }

    [Fact]
    public void Counts_of_a_repeated_word_add_up_without_overflow()
    {
        Assert.Equal("hat", Speller.Create(["mat", "hat", "hat"]).Suggest("pat")[0].Word);
        var speller = Speller.Create([new("mat", 5), new("hat", long.MaxValue), new KeyValuePair<string, long>("hat", 9)]);
        Assert.Equal(2, speller.WordCount);
        Assert.Equal("hat", speller.Suggest("pat")[0].Word);
    }

    [Fact]
    public void The_longest_words_work_and_longer_ones_are_refused()
    {
        string longest = new('a', Speller.MaxWordLength);
        var speller = Speller.Create([longest]);
        Assert.Equal([new Suggestion(longest, 2)], speller.Suggest($"b{longest}b"));
        Assert.Equal([new Suggestion(longest, 255)], speller.Suggest("b", maxDistance: 255));
        Assert.Empty(speller.Suggest(new string('a', 5_000_000)));
        Assert.Contains("Word 1 is longer", Assert.Throws<ArgumentException>(() => Speller.Create(["a", longest + "a"])).Message);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Contains(
            "Word 2 is null or empty", Assert.Throws<ArgumentException>(() => Speller.Create(["a", "a", ""])).Message);
        Assert.Throws<ArgumentException>(() => Speller.Create([KeyValuePair.Create("a", -1L)]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Speller.Create(["a"]).Suggest("a", top: 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Speller.Create(["a"]).Suggest("a", maxDistance: -1));
    }

    [Fact]
    public void A_lone_surrogate_is_a_letter() =>
        Assert.Equal([new Suggestion("A\ud800b", 1)], Speller.Create(["a\ud800b"]).Suggest("A\udc00b"));

    private static string[] Mutate(Random random, string[] word, string[] letters, int mostEdits)
    {
        List<string> result = [.. word];
        for (int edits = random.Next(mostEdits + 1); edits > 0; edits--)
        {
            int at = random.Next(result.Count);
            switch (random.Next(4))
            {
                case 0 when result.Count > 1: result.RemoveAt(at); break;
                case 1 when at > 0: result.Reverse(at - 1, 2); break;
                case 2: result[at] = letters[random.Next(letters.Length)]; break;
                default: result.Insert(random.Next(result.Count + 1), letters[random.Next(letters.Length)]); break;
            }
        }

        return [.. result];
    }

    private static int Distance(string[] a, string[] b)
    {
        int[,] table = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                table[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(
                        Math.Min(table[i - 1, j], table[i, j - 1]) + 1, table[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    table[i, j] = Math.Min(table[i, j], table[i - 2, j - 2] + 1);
                }
            }
        }

        return table[a.Length, b.Length];
    }
}
