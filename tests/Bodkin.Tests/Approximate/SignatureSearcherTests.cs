using Bodkin.Approximate;
using Bodkin.Approximate.Filters;
using Bodkin.Approximate.Signatures;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Approximate;

public class SignatureSearcherTests
{
    private static readonly int[] Widths = [0, 128, 256, 512];

    [Fact]
    public void Wildcards_stand_for_bytes_and_half_bytes()
    {
        var searcher = SignatureSearcher.Create(["4D 5A ?? ?0", "5a9?"]);
        byte[] text = [0x4D, 0x5A, 0x90, 0x01, 0x4D, 0x5A, 0x0A, 0xF0, 0x4D, 0x5A, 0x00];
        Assert.Equal([new(1, 1, 2), new(0, 4, 4)], searcher.FindAll(text));
        Assert.Equal(2, searcher.Count(text));
        Assert.True(searcher.TryFind(text, out Hit first));
        Assert.Equal(new Hit(1, 1, 2), first);
        Assert.False(searcher.IsMatch(text.AsSpan(8)));
        Assert.False(SignatureSearcher.Create([]).IsMatch(text));
    }

    [Fact]
    public void The_example_of_the_manual()
    {
        var searcher = SignatureSearcher.Create(["4D 5A ?? ?0", "7F 45 4C 46"]);
        List<string> lines = [];
        foreach (Hit hit in searcher.EnumerateHits([0x00, 0x4D, 0x5A, 0x90, 0x00]))
        {
            lines.Add($"signature {hit.Pattern} at {hit.Index}");
        }

        Assert.Equal(["signature 0 at 1"], lines);
    }

    [Theory]
    [InlineData(null, "is empty")]
    [InlineData(" \t", "is empty")]
    [InlineData("4D 5", "odd number")]
    [InlineData("4D ? 5A", "odd number of digits before position 5")]
    [InlineData("4D 5G", "position 5")]
    [InlineData("0x4D", "position 2")]
    [InlineData("4D ５A", "position 4")]
    [InlineData("4D [2-4] 5A", "jumps")]
    public void A_malformed_signature_is_refused_by_its_index(string? signature, string cause)
    {
        string message = Assert.Throws<ArgumentException>(() => SignatureSearcher.Create(["00", signature!])).Message;
        Assert.StartsWith("Pattern 1 ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("00 01 10 FF", 6, 20)]
    [InlineData("00 00 00 00 0A", 6, 30)]
    [InlineData("41 61 42 40 60 20", 6, 5)]
    [InlineData("00 48 89 8B 4C E8 5A 4D 90 C3", 150, 14)]
    public void Every_filter_agrees_with_brute_force(string alphabet, int mostSignatures, int longest)
    {
        byte[] letters = Convert.FromHexString(alphabet.Replace(" ", ""));
        for (int seed = 0; seed < 300 / int.Log2(mostSignatures); seed++)
        {
            var random = new Random(seed);
            byte[] text = random.GetItems(letters, longest + random.Next(400));
            int count = random.Next(1, mostSignatures);
            string[] signatures = [.. Enumerable.Range(0, count).Select(_ => Sample(random, text, longest))];
            var kind = (MatchKind)(seed % 3);
            var options = new SearchOptions { Kind = kind, IgnoreCase = seed % 4 == 0, WholeWords = seed % 5 == 0 };
            CheckEveryFilter(seed, signatures, options, text);
        }
    }

    [Fact]
    public void The_masked_scan_reads_nothing_outside_the_text()
    {
        using var memory = new GuardedMemory(200);
        foreach (int bits in Widths)
        {
            var searcher = new SignatureSearcher(Parse(["0? ?? ?? ?? ?? ?1"]), new(), FilterKind.Lanes, bits);
            for (int length = 1; length < 200; length++)
            {
                byte[] text = [.. new byte[length - 1], 1];
                Assert.Equal(length < 6 ? 0 : 1, searcher.Count(memory.Place<byte>(text, atEnd: true)));
                Assert.Equal(length < 6 ? 0 : 1, searcher.Count(memory.Place<byte>(text, atEnd: false)));
            }
        }
    }

    internal static void CheckEveryFilter(int seed, string[] signatures, SearchOptions options, byte[] text)
    {
        var random = new Random(seed);
        string[] digits = [.. signatures.Select(signature => string.Concat(signature.Split()).ToUpperInvariant())];
        Hit[] expected = BruteForce(digits, options, text);
        SignatureList list = Parse(signatures);
        (FilterKind, int)[] ways =
        [
            .. Widths.Select(bits => (FilterKind.Lanes, bits)),
            (FilterKind.Pieces, Searcher.VectorBits),
            (FilterKind.Planned, Searcher.VectorBits),
        ];
        foreach ((FilterKind filter, int bits) in ways)
        {
            BlockLimits? limits = random.Next(2) == 0 ? null : new(random.Next(1, 150), random.Next(1, 40));
            Hit[] found = new SignatureSearcher(list, options, filter, bits, limits).FindAll(text);
            if (Difference.Between<Hit>(expected, found) is { } difference)
            {
                Assert.Fail($"seed {seed}, {filter}, {bits} bits, {limits}, {options}: {difference}");
            }
        }
    }

    private static SignatureList Parse(string[] signatures)
    {
        var list = new SignatureList();
        Assert.All(signatures, signature => Assert.Null(list.TryAdd(signature.AsSpan())));
        return list;
    }

    private static string Sample(Random random, byte[] text, int longest)
    {
        int length = random.Next(1, longest + 1);
        int wildOneIn = random.Next(1, 12);
        string hex = Convert.ToHexString(text, random.Next(text.Length - length + 1), length);
        return string.Concat(hex.Select(digit => random.Next(wildOneIn) == 0 ? '?' : digit));
    }

    // Compares the text's own hex digits.
    private static Hit[] BruteForce(string[] signatures, SearchOptions options, byte[] text)
    {
        string[] digits = [.. text.Select(value => $"{value:X2}")];
        string[] otherCase =
            [.. text.Select(value => $"{(options.IgnoreCase && char.IsAsciiLetter((char)value) ? value ^ 32 : value):X2}")];
        bool Fits(ReadOnlySpan<char> wanted, int at) => wanted.SequenceEqual(otherCase[at])
            || ((wanted[0] == '?' || wanted[0] == digits[at][0]) && (wanted[1] == '?' || wanted[1] == digits[at][1]));
        bool IsWord(int at) => at >= 0 && at < text.Length && (char.IsAsciiLetterOrDigit((char)text[at]) || text[at] == '_');
        Hit[] occurrences =
        [
            .. from start in Enumerable.Range(0, text.Length)
               from pattern in Enumerable.Range(0, signatures.Length)
               let hit = new Hit(pattern, start, signatures[pattern].Length / 2)
               where hit.End <= text.Length && !(options.WholeWords && (IsWord(start - 1) || IsWord(hit.End)))
               where Enumerable.Range(0, hit.Length).All(i => Fits(signatures[pattern].AsSpan(2 * i, 2), start + i))
               orderby hit.Index, hit.Length, hit.Pattern
               select hit,
        ];
        return new Oracle<byte>([], options, unicode: false).Choose(occurrences);
    }
}
