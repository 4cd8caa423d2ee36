using System.Text;
using System.Text.RegularExpressions;
using Bodkin.Hashing.Words;
using Bodkin.Tests.Harness;
using Bodkin.Vectors;

namespace Bodkin.Tests.Hashing;

public partial class WordTests
{
    [Theory]
    [InlineData("The quick, brown fox!", "the\tQUICK\r\n  (brown) — fox", 4)]
    [InlineData("don't snake_case", "“Don’t” snake case", 3)]
    [InlineData("caf\u00E9 Stra\u00DFe", "CAFE\u0301 STRASSE", 2)]
    [InlineData("ΟΔΟΣ Привет İzmir ırmak", "οδος пРИВЕТ izmir IRMAK", 4)]
    [InlineData("of\uFB01ce ＡＢＣ１", "office abc1", 2)]
    [InlineData("hy\u00ADphen no\u00A0break", "hy\u200Bphen no break", 3)]
    [InlineData("東京大学、db。", "東 京\n大学DB", 5)]
    [InlineData("ガｷﾞ", "カ\u3099ギ", 2)]
    [InlineData("한국 말", "\u1112\u1161\u11AB\u1100\u116E\u11A8 말", 2)]
    [InlineData("an exam-\r\n  ple here, an exam-\nple too", "an example here, an example too", 6)]
    [InlineData("a well-\nknown fact", "a well-known fact", 4)]
    [InlineData("sixteenletterwor seventeenletterwo 𐐀x", "SIXTEENLETTERWOR SEVENTEENLETTERWO 𐐨X", 3)]
    public void Ways_of_writing_give_the_same_words(string left, string right, int count)
    {
        (int[] first, int[] second) = WordsOf(left, right);
        Assert.Equal(first, second);
        Assert.Equal(count, first.Length);
    }

    [Theory]
    [InlineData("resume", "résumé")]
    [InlineData("the rapist", "therapist")]
    [InlineData("route 66", "route 67")]
    [InlineData("pages 10-\n12", "pages 1012")]
    [InlineData("aaaaaaaaaaaaaaaab", "aaaaaaaaaaaaaaaac")]
    public void Different_words_stay_different(string left, string right)
    {
        (int[] first, int[] second) = WordsOf(left, right);
        Assert.NotEqual(first, second);
    }

    [Fact]
    public void Every_width_splits_as_the_rule_says_and_reads_only_the_text()
    {
        string[] pieces =
            ["a", "B", "z", "Q", "7", "0", "'", " ", "é", "É", "ж", "-", "_", "@", "[", "`", "{", "/", ":", "\0", "longword"];
        using var memory = new GuardedMemory(4096);
        foreach (int bits in (int[])[0, 128, 256, 512])
        {
            var splitter = CreateSplitter(bits);
            Dictionary<string, int> numbers = [];
            for (int seed = 0; seed < 600; seed++)
            {
                string text = string.Concat(new Random(seed).GetItems(pieces, seed % 200));
                Wording wording = splitter.Split(memory.Place<byte>(Encoding.UTF8.GetBytes(text), atEnd: seed % 3 > 0));
                MatchCollection words = Word().Matches(text);
                int ByteAt(int index) => Encoding.UTF8.GetByteCount(text.AsSpan(0, index));
                Assert.Equal(
                    words.Select(word => new Stretch(ByteAt(word.Index), ByteAt(word.Index + word.Length))),
                    wording.Places.ToArray());
                foreach ((int index, Match word) in words.Index())
                {
                    string spelling = word.Value.Replace("'", "").ToLowerInvariant();
                    numbers.TryAdd(spelling, wording.Words[index]);
                    Assert.Equal(numbers[spelling], wording.Words[index]);
                }
            }

            Assert.Distinct(numbers.Values);
        }
    }

    [Fact]
    public void A_byte_that_is_not_UTF8_parts_words() =>
        Assert.Equal(
            [new(0, 1), new(2, 3), new(5, 6)],
            CreateSplitter(0).Split([0x61, 0xFF, 0x62, 0xE2, 0x80, 0x63, 0xC3]).Places.ToArray());

    [GeneratedRegex(@"[\p{L}\d]+('[\p{L}\d]+)*")]
    private static partial Regex Word();

    private static WordSplitter CreateSplitter(int bits) => new(bits, length => new int[length]);

    private static (int[] Left, int[] Right) WordsOf(string left, string right)
    {
        var splitter = CreateSplitter(VectorWidth.Widest);
        Wording first = splitter.Split(Encoding.UTF8.GetBytes(left));
        Wording second = splitter.Split(Encoding.UTF8.GetBytes(right));
        Wording[] mended = Hyphens.Mend([first, second], splitter.Vocabulary);
        return ([.. mended[0].Words], [.. mended[1].Words]);
    }
}
