using Bodkin.Approximate;
using Bodkin.Approximate.Alignment;
using Bodkin.Approximate.Filters;
using Bodkin.Engines;
using Bodkin.Tests.Harness;
using Alphabet = Bodkin.Tests.Harness.Alphabet;

namespace Bodkin.Tests.Approximate;

/// <summary>Each filter, vector width and size of blocks against plain dynamic programming.</summary>
public class ApproximateOracleTests
{
    private static readonly int[] Widths = [0, 128, 256, 512];

    [Theory]
    [MemberData(nameof(Alphabet.Names), MemberType = typeof(Alphabet))]
    public void Short_patterns_under_every_option(string name)
    {
        Alphabet alphabet = Alphabet.Named(name);
        for (int seed = 0; seed < 75; seed++)
        {
            var random = new Random(seed);
            string[] patterns = alphabet.Patterns(random, random.Next(1, 5), 2, 12);
            string text = Damage(random, alphabet.Text(random, patterns, random.Next(200)), "\n", "\r\n", "\r");
            ApproximateOptions options = RandomOptions(random, random.Next(5));
            if (seed % 3 == 0)
            {
                Check<char>(seed, patterns, text, options, unicode: true);
            }
            else
            {
                bool unicode = seed % 3 == 1 && patterns.All(Units.IsWellFormed);
                Check<byte>(seed, patterns, text, options, unicode);
            }
        }
    }

    [Theory]
    [InlineData("ACGT", 20, 70, 8, 20)]
    [InlineData("ACGT", 130, 200, 45, 3)]
    [InlineData("ACGT", 135, 140, 134, 1)]
    [InlineData("abc \n", 4, 12, 3, 100)]
    [InlineData("ab", 15, 40, 12, 20)]
    [InlineData("aaaaaaab", 15, 40, 3, 20)]
    [InlineData("абвгд e", 20, 70, 8, 20)]
    public void Long_patterns_among_damaged_copies(string letters, int shortest, int longest, int mostErrors, int seeds)
    {
        Alphabet alphabet = Alphabet.Of(letters);
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            string[] patterns = [alphabet.Word(random, shortest, longest), alphabet.Word(random, shortest, longest)];
            string text = Damage(random, alphabet.Text(random, patterns, 8 * longest, longestNoise: 30), "A", "b", "д", " ");
            var options = seed == 0 ? new() { MaxDistance = mostErrors } : RandomOptions(random, random.Next(mostErrors + 1));
            Check<byte>(seed, patterns, text, options, unicode: true);
        }
    }

    [Fact]
    public void Lines_of_short_patterns_wherever_their_ends_fall()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            Alphabet alphabet = Alphabet.Of(seed % 2 == 0 ? "abcK" : "abcdefghijKLMNOPqrs");
            string[] patterns = alphabet.Patterns(random, random.Next(1, 4), 4, seed % 5 == 0 ? 29 : 9);
            string text = Damage(random, alphabet.Text(random, patterns, random.Next(1500)), "\n", "\r\n", "\u212A", "\r");
            var options =
                new ApproximateOptions { MaxDistance = 1 + (seed % 3), IgnoreCase = seed % 4 < 2, Lines = LineRule.Within };
            Check<byte>(seed, patterns, text, options, unicode: seed % 7 > 0);
        }
    }

    [Fact]
    public void A_text_of_many_blocks()
    {
        var random = new Random(1);
        Alphabet alphabet = Alphabet.Of("abcdefé ");
        string[] patterns = alphabet.Patterns(random, 2, 8, 12);
        string text = Damage(random, alphabet.Text(random, patterns, 130_000, longestNoise: 200), "\n", "x");
        Check<byte>(1, patterns, text, new() { MaxDistance = 2, Lines = LineRule.Within }, unicode: true);
        Check<char>(1, patterns, text, new() { MaxDistance = 2, Metric = DistanceMetric.Mismatches }, unicode: true);
    }

    [Fact]
    public void Codes_that_stand_for_sets()
    {
        // The set of X is no product of low and high half-bytes, so the vector filters accept too much for it.
        static bool Accepts(int code, int value) =>
            (code switch { 'N' => "ACGTN", 'R' => "AG", 'X' => "AT", '-' => "", _ => $"{(char)code}" }).Contains((char)value);
        var sets = new ByteSets((code, value) => Accepts(code, value));
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            string[] patterns = Alphabet.Of("ACGTACGTACGTNRX-").Patterns(random, random.Next(1, 4), 4, 20);
            string text = Damage(random, Alphabet.Of("ACGTQD").Text(random, patterns, 300).Replace('R', 'G'), "A", "T");
            var options = RandomOptions(random, random.Next(4)) with { IgnoreCase = false, WholeWords = false };
            Check<byte>(seed, patterns, text, options, unicode: false, sets);
        }
    }

    private static ApproximateOptions RandomOptions(Random random, int distance) => new()
    {
        MaxDistance = distance,
        Metric = random.Next(3) == 0 ? DistanceMetric.Mismatches : DistanceMetric.Edits,
        Kind = random.Next(3) == 0 ? MatchKind.Overlapping : MatchKind.LeftmostLongest,
        IgnoreCase = random.Next(2) == 0,
        WholeWords = random.Next(4) == 0,
        Lines = random.Next(8) switch { 0 => LineRule.Whole, < 4 => LineRule.Within, _ => LineRule.None },
    };

    /// <summary>Deletes, replaces or inserts at about one unit in twelve.</summary>
    private static string Damage(Random random, string text, params string[] strays) => string.Concat(text.Select(unit =>
        random.Next(36) switch
        {
            0 => "",
            1 => strays[random.Next(strays.Length)],
            2 => unit + strays[random.Next(strays.Length)],
            _ => $"{unit}",
        }));

    private static int[] SelectLines<T>(ApproximateSearcher<T> searcher, T[] text)
        where T : unmanaged
    {
        List<ApproximateHit> hits = [];
        foreach (ApproximateHit hit in searcher.EnumerateLines(text, 0, text.Length))
        {
            hits.Add(hit);
        }

        return LinesOf(text, hits);
    }

    private static int[] LinesOf<T>(T[] text, IEnumerable<ApproximateHit> hits)
        where T : unmanaged
    {
        T lineFeed = Units.Of<T>("\n")[0];
        return [.. hits.Select(hit => text.AsSpan(0, hit.Index).LastIndexOf(lineFeed)).Distinct()];
    }

    internal static void Check<T>(
        int seed, string[] words, string content, ApproximateOptions options, bool unicode, ByteSets? sets = null)
        where T : unmanaged
    {
        T[][] patterns = [.. words.Select(Units.Of<T>)];
        T[] text = Units.Of<T>(content);
        int shortest = patterns.Min(new ApproximateOracle<T>(patterns, options, unicode).LengthOf);
        options = options with { MaxDistance = Math.Min(options.MaxDistance, shortest - 1) };
        ApproximateHit[] expected = new ApproximateOracle<T>(patterns, options, unicode)
        {
            Accepts = (wanted, found) => sets?.Accepts(wanted, found) ?? wanted == found,
        }.FindAll(text);

        int[] expectedLines = LinesOf(text, expected);

        var list = new PatternList<T>();
        Array.ForEach(patterns, pattern => list.Add(pattern));
        Query query = Query.Of(list, options, unicode, sets);
        var random = new Random(seed);
        (FilterKind, int)[] ways =
        [
            .. Widths.Select(bits => (FilterKind.Lanes, bits)),
            (FilterKind.Planes, 256),
            (FilterKind.Planes, 512),
            (FilterKind.Pieces, Searcher.VectorBits),
            (FilterKind.Planned, Searcher.VectorBits),
        ];
        foreach ((FilterKind filter, int bits) in ways)
        {
            int longestBlock = Math.Max(40, text.Length / 10);
            BlockLimits? limits = random.Next(2) == 0 ? null : new(random.Next(1, longestBlock), random.Next(1, longestBlock));
            var searcher = new ApproximateSearcher<T>(query, filter, bits, limits);
            string? difference = Difference.Between<ApproximateHit>(expected, searcher.FindAll(text))
                ?? (options.Lines == LineRule.None ? null : Difference.Between<int>(expectedLines, SelectLines(searcher, text)));
            if (difference is not null)
            {
                string shown = string.Join(", ", patterns.Select(pattern => Units.Show<T>(pattern)));
                Assert.Fail($"seed {seed}, {filter}, {bits} bits, {limits}, {options}, lines {options.Lines}, "
                    + $"unicode {unicode}: {difference}\n{shown}\n{Units.Show<T>(text)}");
            }
        }
    }
}
