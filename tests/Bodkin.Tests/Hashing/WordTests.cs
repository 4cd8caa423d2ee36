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
        [
            "a", "B", "z", "Q", "7", "0", "'", " ", "é", "É", "ж", "-", "_", "@", "[", "`", "{", "/", ":", "\0",
            "longword", "港", "…",
        ];
        using var memory = new GuardedMemory(16384);
        foreach (int bits in (int[])[0, 128, 256, 512])
        {
            var splitter = CreateSplitter(bits);
            Dictionary<string, int> numbers = [];
            for (int seed = 0; seed < 600; seed++)
            {
                // A few texts span blocks, and some of those have no ASCII to part their words.
                string[] choice = seed % 200 == 0 ? ["ж", "é", "港", "…", "'"] : pieces;
                string text = string.Concat(new Random(seed).GetItems(choice, seed % 50 == 0 ? 3000 : seed % 200));
                ReadOnlySpan<byte> bytes = memory.Place<byte>(Encoding.UTF8.GetBytes(text), atEnd: seed % 3 > 0);
                Wording wording = splitter.Split(bytes, int.MaxValue)!;
                MatchCollection words = Word().Matches(text);
                int ByteAt(int index) => Encoding.UTF8.GetByteCount(text.AsSpan(0, index));
                Assert.Equal(
                    words.Select(word => new Stretch(ByteAt(word.Index), ByteAt(word.Index + word.Length))),
                    PlacesOf(splitter, bytes, wording));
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
    public void A_byte_that_is_not_UTF8_parts_words()
    {
        byte[] text = [0x61, 0xFF, 0x62, 0xE2, 0x80, 0x63, 0xC3];
        WordSplitter splitter = CreateSplitter(0);
        Assert.Equal([new(0, 1), new(2, 3), new(5, 6)], PlacesOf(splitter, text, splitter.Split(text, int.MaxValue)!));
    }

    [Fact]
    public void A_broken_word_is_one_place_wherever_a_block_ends()
    {
        var vocabulary = new Vocabulary(Allocate);
        var splitter = new WordSplitter(vocabulary, VectorWidth.Widest, Allocate);
        for (int at = 2020; at < 2050; at++)
        {
            byte[] text = Encoding.UTF8.GetBytes($"{new string(' ', at)}fer-\nry fer-\nry a ferry fer-\nry");
            Wording mended = Assert.Single(Hyphens.Mend([splitter.Split(text, int.MaxValue)!], vocabulary));
            Assert.Equal(
                [new(at, at + 7), new(at + 8, at + 15), new(at + 16, at + 17), new(at + 18, at + 23), new(at + 24, at + 31)],
                PlacesOf(splitter, text, mended));
            Assert.Equal(4, mended.Words.Count(word => word == mended.Words[3]));
        }
    }

    [GeneratedRegex(@"港|[\p{L}\d-[港]]+('[\p{L}\d-[港]]+)*")]
    private static partial Regex Word();

    private static ArraySegment<int> Allocate(int length) => new int[length];

    private static WordSplitter CreateSplitter(int bits) => new(new Vocabulary(Allocate), bits, Allocate);

    private static Stretch[] PlacesOf(WordSplitter splitter, ReadOnlySpan<byte> text, Wording wording)
    {
        WordPlaces places = splitter.FindPlaces(text, wording);
        return [.. Enumerable.Range(0, wording.Words.Count).Select(word => places.Of(word, 1))];
    }

    private static (int[] Left, int[] Right) WordsOf(string left, string right)
    {
        var vocabulary = new Vocabulary(Allocate);
        var splitter = new WordSplitter(vocabulary, VectorWidth.Widest, Allocate);
        Wording Split(string text) => splitter.Split(Encoding.UTF8.GetBytes(text), int.MaxValue)!;
        Wording[] mended = Hyphens.Mend([Split(left), Split(right)], vocabulary);
        return ([.. mended[0].Words], [.. mended[1].Words]);
    }
}
