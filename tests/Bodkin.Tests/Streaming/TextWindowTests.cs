using Bodkin.Streaming;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Streaming;

public class TextWindowTests
{
    [Theory]
    [InlineData("a pin", false, false, "a ")]
    [InlineData("a pin-42", false, false, "a ")]
    [InlineData("a pin-421", false, false, "a *1")]
    [InlineData("a pin-4242", false, false, "a #")]
    [InlineData("a pipin", false, false, "a pi")]
    [InlineData("a PIN", false, false, "a PIN")]
    [InlineData("a PIN", true, false, "a ")]
    [InlineData("a pin-4242", false, true, "a ")]
    [InlineData("a pin-4242.", false, true, "a #.")]
    [InlineData("a spin", false, true, "a spin")]
    public void Only_what_could_become_a_hit_is_held_back(string text, bool ignoreCase, bool wholeWords, string expected)
    {
        var options = new SearchOptions { IgnoreCase = ignoreCase, WholeWords = wholeWords };
        Assert.Equal(expected, OutputAfter(Replacer.Create([("pin-42", "*"), ("pin-4242", "#")], options), text));
    }

    [Fact]
    public void A_pattern_that_can_never_win_holds_nothing_back() => Assert.Equal(
        "*", OutputAfter(Replacer.Create([("net", "*"), ("network", "#")], new() { Kind = MatchKind.LeftmostFirst }), "net"));

    [Fact]
    public void A_start_inside_a_hit_holds_nothing_back() =>
        Assert.Equal("*c", OutputAfter(Replacer.Create([("ab", "*"), ("bcd", "#")]), "abc"));

    [Theory]
    [InlineData("two letters")]
    [InlineData("same bytes")]
    [InlineData("NULs")]
    [InlineData("words")]
    public void The_first_open_start_is_the_longest_end_that_begins_a_pattern(string alphabetName)
    {
        Alphabet alphabet = Alphabet.Named(alphabetName);
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            string[] patterns = alphabet.Patterns(random, random.Next(1, 30), 1, seed % 2 == 0 ? 9 : 40);
            string text = alphabet.Text(random, patterns, 60);
            Searcher<char> searcher = Searcher.Create(patterns);
            var finder = new OpenStartFinder<char>(searcher);
            long credit = long.MaxValue;
            for (int length = 0, open = 0; length <= text.Length; length++)
            {
                int expected = Enumerable.Range(0, length + 1).First(start =>
                    patterns.Any(pattern =>
                        pattern.Length > length - start && pattern.AsSpan().StartsWith(text.AsSpan(start..length))));
                open = finder.Find(text.AsSpan(0, length), 0, open, ref credit);
                int afresh = new OpenStartFinder<char>(searcher).Find(text.AsSpan(0, length), 0, 0, ref credit);
                Assert.Equal((seed, length, expected, expected), (seed, length, open, afresh));
            }
        }
    }

    // Patterns longer than a stride of the walk, which then ends inside characters whose folds change length.
    [Theory]
    [InlineData("Kelvin and long s")]
    [InlineData("Deseret")]
    public void A_long_pattern_in_any_case_is_held_back_wherever_it_is_cut(string alphabetName)
    {
        Alphabet alphabet = Alphabet.Named(alphabetName);
        int hits = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            string[] patterns = [.. alphabet.Patterns(random, 4, 17, 40).Where(Units.IsWellFormed)];
            string text = alphabet.Text(random, patterns, 100);
            hits += Scenario.Forms.Sum(form => StreamSearchTests.CheckEveryCut(
                new Scenario($"{alphabetName}, seed {seed}", form, patterns, new() { IgnoreCase = true }), text));
        }

        Assert.InRange(hits, 10, int.MaxValue);
    }

    [Fact]
    public void A_long_secret_that_arrives_a_unit_at_a_time_is_masked_at_its_last()
    {
        string secret = Alphabet.Of("abcdefgh").Word(new Random(1), 50_000, 50_000);
        Assert.Equal("key: *", OutputAfter(Replacer.CreateMask([secret], "*"), "key: " + secret));
    }

    [Fact]
    public void Tiny_pieces_against_a_long_near_miss_take_few_searches_and_little_memory()
    {
        const int PatternLength = 20_000, TextLength = 300_000;
        using var window = new TextWindow<char>(Searcher.Create(new string('a', PatternLength - 1) + "b"));
        long lookedAt = 0;
        for (int i = 0; i < TextLength; i++)
        {
            window.Take("a");
            for (; window.TryGetDecided(out int from, out int to); window.ResumeAt(to))
            {
                lookedAt += window.Text.Length - from;
                Assert.InRange(window.Text.Length - from, PatternLength, 1.2 * PatternLength);
            }
        }

        Assert.InRange(lookedAt, TextLength, 100L * TextLength);
        Assert.InRange(window.Text.Length, PatternLength, 4 * PatternLength);
    }

    [Theory]
    [InlineData(MatchKind.LeftmostLongest)]
    [InlineData(MatchKind.Overlapping)]
    public void Hits_stay_right_while_the_window_is_in_debt(MatchKind kind)
    {
        string run = new('a', 3000);
        char[] text = [.. string.Concat(Enumerable.Repeat($"{run}{run}{run}b {run}c", 5))];
        Searcher<char> searcher = Searcher.Create([run + "b", "ac", "aaaaa"], new SearchOptions { Kind = kind });

        Assert.Null(Difference.Between<Hit>(searcher.FindAll(text), Pieces.Push(searcher.CreatePushScanner(), text.Chunk(1))));
    }

    [Fact]
    public void A_huge_piece_of_dense_hits_takes_little_memory()
    {
        Searcher<byte> searcher =
            Searcher.Create(Enumerable.Repeat(new byte[1], 5), new SearchOptions { Kind = MatchKind.Overlapping });
        var text = new byte[2 << 20];
        long count = 0;

        long before = GC.GetAllocatedBytesForCurrentThread();
        searcher.CreatePushScanner().Push(text, _ => count++);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
        Assert.Equal(5L * text.Length, count);
    }

    private static string OutputAfter(Replacer<char> replacer, string text)
    {
        var output = new System.Buffers.ArrayBufferWriter<char>();
        PushReplacer<char> push = replacer.CreatePushReplacer();
        foreach (char unit in text)
        {
            push.Push([unit], output);
        }

        return output.WrittenSpan.ToString();
    }
}
