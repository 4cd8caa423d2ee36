using Bodkin.Classic;
using Bodkin.Hashing;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Classic;

public class ClassicSearcherTests
{
    public static TheoryData<string> Names =>
        ["naive", "kmp", "z", "boyer-moore", "shift-or", "rabin-karp", "rabin-karp, colliding", "aho-corasick"];

    public static TheoryData<string> NamesForMany => ["rabin-karp", "rabin-karp, colliding", "aho-corasick"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_short_binary_case_agrees_with_the_oracle(string name)
    {
        string[] texts = [.. Words.Binary(0, 8)];
        foreach (string pattern in Words.Binary(1, 5))
        {
            ClassicSearcher<char> searcher = Create<char>(name, pattern);
            Array.ForEach(texts, text => Check(searcher, [pattern], text));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Long_nearly_periodic_cases_agree_with_the_oracle(string name)
    {
        var random = new Random(1);
        for (int round = 0; round < 600; round++)
        {
            string text = Words.NearlyPeriodic(random, 400);
            string pattern = Words.PieceOf(random, text, round % 2 == 0 ? 12 : 200);
            Check(Create<char>(name, pattern), [pattern], text);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Patterns_around_a_multiple_of_64_are_found_and_their_near_misses_are_not(string name)
    {
        foreach (int length in (int[])[63, 64, 65, 127, 128, 129, 4_097])
        {
            string pattern = new('a', length);
            Check(Create<char>(name, pattern), [pattern], $"{pattern[1..]}b{pattern}ab{pattern[1..]}");
        }
    }

    [Theory]
    [MemberData(nameof(NamesForMany))]
    public void Many_patterns_agree_with_the_oracle(string name)
    {
        var random = new Random(2);
        for (int round = 0; round < 600; round++)
        {
            string source = Words.NearlyPeriodic(random, 150);
            (int count, int longest) = round % 100 == 0 ? (400, 100) : (random.Next(8), 7);
            string[] patterns = [.. Enumerable.Range(0, count).Select(_ => Words.PieceOf(random, source, longest))];
            Check(CreateMany(name, patterns), patterns, source[random.Next(source.Length)..]);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Elements_may_be_words_or_null_under_the_callers_equality(string name)
    {
        ClassicSearcher<string?> searcher = Create<string?>(name, ["to", null, "TO"], StringComparer.OrdinalIgnoreCase);

        Assert.Equal([new(0, 1, 3), new(0, 3, 3)], searcher.FindAll([null, "To", null, "to", null, "tO", "", "to"]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_comparer_is_obeyed_for_bytes_even_if_all_its_hash_codes_collide(string name)
    {
        var sameParity = EqualityComparer<byte>.Create((a, b) => a % 2 == b % 2, _ => -1);

        Assert.Equal([new(0, 1, 3)], Create<byte>(name, [1, 2, 2], sameParity).FindAll([0, 255, 8, 6, 7, 4]));
        Assert.Equal([new(0, 2, 2)], Create<byte>(name, [255, 0]).FindAll([1, 0, 255, 0]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_pattern_is_copied(string name)
    {
        int[] pattern = [1, 2];
        ClassicSearcher<int> searcher = Create<int>(name, pattern);
        pattern[0] = 9;

        Assert.Equal([new(0, 2, 2)], searcher.FindAll([9, 2, 1, 2]));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_search_without_an_observer_allocates_nothing(string name)
    {
        ClassicSearcher<char> searcher = Create<char>(name, "abab");

        // The runtime may allocate for itself in any one run, but a search that allocates does so in all.
        Assert.Contains((0L, 2L), Enumerable.Range(0, 5).Select(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            long count = searcher.Count("abababxabaab");
            return (GC.GetAllocatedBytesForCurrentThread() - before, count);
        }));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_empty_pattern_is_refused(string name) =>
        Assert.Contains("Pattern 0 is empty", Assert.Throws<ArgumentException>(() => Create<char>(name, "")).Message);

    [Theory]
    [MemberData(nameof(NamesForMany))]
    public void A_bad_pattern_among_many_is_named(string name)
    {
        Assert.Contains("Pattern 1 is empty", Assert.Throws<ArgumentException>(() => CreateMany(name, ["a", ""])).Message);
        Assert.Contains("Pattern 2 is null", Assert.Throws<ArgumentException>(() => CreateMany(name, ["a", "b", null!])).Message);
    }

    [Fact]
    public void Shift_or_refuses_masks_that_would_not_fit() => Assert.Contains(
        "256 MiB", Assert.Throws<ArgumentException>(() => ShiftOr.Create([.. Enumerable.Range(0, 50_000)])).Message);

    private static void Check(ClassicSearcher<char> searcher, string[] patterns, string text)
    {
        Hit[] expected =
            new Oracle<char>([.. patterns.Select(p => p.ToCharArray())], new(), unicode: true).Occurrences([.. text]);
        bool agrees = searcher.FindAll(text).SequenceEqual(expected)
            && searcher.Count(text) == expected.Length
            && searcher.IsMatch(text) == expected.Length > 0
            && searcher.TryFind(text, out Hit first) == expected.Length > 0
            && first == expected.FirstOrDefault();
        Assert.True(agrees, $"[{string.Join(", ", patterns)}] in {text}");
    }

    private static ClassicSearcher<T> Create<T>(
        string name, ReadOnlySpan<T> pattern, IEqualityComparer<T>? comparer = null) => name switch
        {
            "naive" => NaiveSearch.Create(pattern, comparer),
            "kmp" => KnuthMorrisPratt.Create(pattern, comparer),
            "z" => ZAlgorithm.Create(pattern, comparer),
            "boyer-moore" => BoyerMoore.Create(pattern, comparer),
            "shift-or" => ShiftOr.Create(pattern, comparer),
            "aho-corasick" => AhoCorasick.Create([pattern.ToArray()], comparer),
            _ => RabinKarp.Create(pattern, comparer, HashFor(name)),
        };

    private static ClassicSearcher<char> CreateMany(string name, string[] patterns) =>
        name == "aho-corasick" ? AhoCorasick.Create(patterns) : RabinKarp.CreateForMany(patterns, hash: HashFor(name));

    // In base 0 a window's hash is that of its last element.
    private static PolynomialHash HashFor(string name) => new(name == "rabin-karp" ? 0x1234_5678_9abc_deful : 0);
}
