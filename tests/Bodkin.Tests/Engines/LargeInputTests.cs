using System.Text;
using Bodkin.Engines;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Engines;

/// <summary>Sets and texts large or hostile enough to cross blocks, fill batches and trip the fallbacks midway.</summary>
public class LargeInputTests
{
    private static readonly Alphabet Letters = Alphabet.Of("abcdefghijklmnopqrstuvwxyzKS\u212A\u017F  ");
    private static readonly Alphabet Bases = Alphabet.Of("ACGT");

    private static readonly Dictionary<string, Func<Random, (string[] Patterns, string Text)>> Shapes = new()
    {
        ["one word over many blocks"] = random => Sprinkle(random, [Letters.Word(random, 3, 9)], 200_000, noise: 400),
        ["a few words over many blocks"] = random => Sprinkle(random, Letters.Patterns(random, 9, 3, 9), 150_000, noise: 400),
        ["thousands of words"] = random => Sprinkle(random, Letters.Patterns(random, 3000, 4, 14), 6000),
        ["one short word among long ones"] = random => Sprinkle(random, [.. Letters.Patterns(random, 600, 12, 30), "ks"], 6000),
        ["DNA"] = random => Sprinkle(random, Bases.Patterns(random, 500, 20, 25), 8000, Bases),
        ["one DNA motif"] = random => Sprinkle(random, [Bases.Word(random, 24, 24)], 80_000, Bases, noise: 900),
        ["a long shared prefix"] = random =>
            Sprinkle(random, Many(600, _ => $"https://example.org/desk/items/{Letters.Word(random, 1, 6)}"), 8000),
        ["a shared prefix and suffix"] = random => Sprinkle(random, Many(600, i => $"serial-number-{i:D5}-of-the-works"), 8000),
        ["nested prefixes"] = random => Sprinkle(random, Cuts(random, (word, i) => word[..(i + 1)]), 5000),
        ["nested suffixes"] = random => Sprinkle(random, Cuts(random, (word, i) => word[i..]), 5000),
        ["hundreds of duplicates"] = random => Sprinkle(random, Many(700, i => i % 7 == 0 ? "Desk" : "desk"), 300),
        ["long patterns"] = random => Sprinkle(random, Letters.Patterns(random, 5, 250, 3000), 30_000),
        ["a pattern longer than a block"] = random => Twice(Letters.Word(random, 70_000, 70_000)),
        ["a hit at every unit"] = _ => (["k", "kk", "k k"], Repeat("k", 9000) + Repeat("K ", 2000)),
        ["a periodic near miss"] = random => Ambush(random, [Repeat("ks", 100) + "skksksks"], Repeat("ks", 6000)),
        ["a periodic hit"] = random => Ambush(random, [Repeat("ks ", 60)], Repeat("ks ", 3000)),
        ["a periodic hit that fails its edges"] = random => Ambush(random, [Repeat("k", 150)], Repeat("k", 9000)),
        ["near misses that fold"] = random => Ambush(random, [Repeat("k", 90) + "s" + Repeat("k", 90)], Repeat("k\u212AK", 3000)),
        ["a short hit under a long miss"] = random => Ambush(random, ["k", Repeat("k", 300) + "s"], Repeat("k", 6000)),
        ["many near misses"] = random =>
            Ambush(random, Many(60, i => Repeat("k", 20 + i) + "s" + Repeat("k", 20)), Repeat("k", 9000)),
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Every_engine_agrees(string shape)
    {
        // Each shape meets every form and kind, and every mix of options; the rotation differs from shape to shape.
        int rotation = shape.Length;
        int hits = 0;
        for (int seed = 0; seed < 6; seed++)
        {
            (string[] patterns, string text) = Shapes[shape](new Random(seed));
            SearchOptions options = Scenario.AllOptions[(4 * (seed / 2)) + ((seed + rotation) % 4)];
            var scenario = new Scenario($"{shape}, seed {seed}", Scenario.Forms[seed % 3], patterns, options);
            hits += EveryEngine.AgreesWithOracle(scenario, text);
        }

        Assert.InRange(hits, 6, int.MaxValue);
    }

    [Theory]
    [InlineData(TextForm.Utf16, false)]
    [InlineData(TextForm.Utf8, false)]
    [InlineData(TextForm.Utf8, true)]
    public void A_hit_lies_across_every_block_edge(TextForm form, bool ignoreCase)
    {
        // Hits touch end to end and their length is odd, so wherever blocks end, some end inside a hit and a character.
        string pattern = "sk\U00010428" + Repeat("wxyz", 14) + "!";
        string text = Repeat(ignoreCase ? pattern.Replace('k', '\u212A') : pattern, 2300);
        var scenario = new Scenario("block edges", form, [pattern], new SearchOptions { IgnoreCase = ignoreCase });
        Assert.Equal(2300, EveryEngine.AgreesWithOracle(scenario, text));
    }

    [Theory]
    [InlineData("quiz")]
    [InlineData("quiz", "jumbo", "vexed")]
    public void A_text_beyond_the_caches_is_searched_through_sparse_and_dense_stretches(params string[] patterns)
    {
        var random = new Random(patterns.Length);
        byte[] text = new byte[7_000_000];
        var planted = new List<Hit>();
        for (int at = 0; at < text.Length - 10; at += 5 + random.Next(at / 100_000 % 10 == 9 ? 20 : 9000))
        {
            int pattern = random.Next(patterns.Length);
            planted.Add(new Hit(pattern, at, Encoding.UTF8.GetBytes(patterns[pattern], text.AsSpan(at))));
        }

        Assert.Equal(planted, Searcher.CreateUtf8(patterns).FindAll(text));
        Assert.Equal(planted, Searcher.Create(patterns).FindAll(Encoding.UTF8.GetString(text)));
    }

    [Fact]
    public void One_unsettled_edge_gives_no_rivals_to_other_keys()
    {
        string[] nested = Many(50, i => Repeat("a ", 49 - i) + "a");
        var options = new SearchOptions { Kind = MatchKind.LeftmostFirst, IgnoreCase = true, WholeWords = true };
        PatternSet<char> keys = Searcher.Create([.. nested, "東", "東ι"], options).Keys;

        IEnumerable<int> withRivals = Enumerable.Range(0, keys.Count).Where(key => keys.Rival(key) != PatternSet<char>.None);
        Assert.Equal(["東ι"], withRivals.Select(key => keys[key].ToString()));
    }

    [Fact]
    public void A_million_serial_numbers_are_searched_with_both_options()
    {
        var options = new SearchOptions { IgnoreCase = true, WholeWords = true };
        Searcher<char> searcher = Searcher.Create(Many(1_000_000, i => $"id{i:D7}"), options);

        Assert.Equal([new Hit(734201, 2, 9)], searcher.FindAll("x ID0734201 y"));
        Assert.Equal(1000, searcher.Count(Repeat("x ID0734201 y id07342011 id1000000 ", 1000)));
    }

    private static (string[], string) Sprinkle(
        Random random, string[] patterns, int length, Alphabet? alphabet = null, int noise = 20) =>
        (patterns, (alphabet ?? Letters).Text(random, patterns, length, noise));

    /// <summary>Plain text, then a hostile stretch with hits in and after it, then plain text again.</summary>
    private static (string[], string) Ambush(Random random, string[] patterns, string hostile) =>
        (patterns, $"{Letters.Text(random, patterns, 2000, 200)}{hostile}{patterns[^1]}{hostile[..999]} {patterns[0]} " +
            Letters.Text(random, patterns, 2000, 200));

    private static (string[], string) Twice(string pattern) => ([pattern], $"{pattern[..^1]}. {pattern} {pattern[..300]}");

    private static string[] Cuts(Random random, Func<string, int, string> cut)
    {
        string word = Letters.Word(random, 120, 120);
        string[] patterns = Many(word.Length, i => cut(word, i));
        random.Shuffle(patterns);
        return patterns;
    }

    private static string[] Many(int count, Func<int, string> pattern) => [.. Enumerable.Range(0, count).Select(pattern)];

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
}
