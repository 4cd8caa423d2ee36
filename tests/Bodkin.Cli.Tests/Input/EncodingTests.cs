using System.Text;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Input;

public sealed class EncodingTests
{
    [Theory]
    [InlineData("utf-16le", "a\né€😀東")]
    [InlineData("utf-16be", "a\né€😀東")]
    [InlineData("utf-32le", "a\né€😀東")]
    [InlineData("utf-32be", "a\né€😀東")]
    [InlineData("windows-1252", "a\né€œ")]
    [InlineData("koi8-r", "a\nжЯ")]
    [InlineData("ibm037", "a\né")]
    [InlineData("shift_jis", "a\n表ソｱ東")]
    [InlineData("euc-jp", "a\n表ｱ東")]
    [InlineData("big5", "a\n許功")]
    [InlineData("gb18030", "a\n東é😀ß")]
    public void Text_decodes_wherever_it_is_cut_and_leads_back_to_stored_offsets(string name, string alphabet)
    {
        var random = new Random(1);
        var encoding = TextEncoding.Named(name);
        string[] characters = [.. alphabet.EnumerateRunes().Select(rune => rune.ToString())];
        foreach (var (length, most) in new[] { (200, 1), (200, 7), (30_000, 1 << 20) })
        {
            string text = "a" + string.Concat(random.GetItems(characters, length));
            byte[] stored = Encode(text, name);
            Assert.Equal(text, ReadAll(new Trickle(stored, length, most), encoding));
            Assert.Equal(stored.Length, encoding.StoredLength(Utf8(text)));
            Assert.Equal(stored, encoding.Encode(Utf8(text)));
        }
    }

    [Theory]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    [InlineData("utf-32le")]
    [InlineData("us-ascii")]
    [InlineData("windows-1253")]
    [InlineData("shift_jis")]
    [InlineData("euc-jp")]
    [InlineData("euc-kr")]
    [InlineData("gb18030")]
    public void Damaged_text_keeps_its_stored_length(string name)
    {
        var encoding = TextEncoding.Named(name);
        byte[] stored = new byte[20_000];
        new Random(2).NextBytes(stored);
        byte[] utf8 = new byte[stored.Length * TextEncoding.MostGrowth];
        var (read, written) = encoding.Decode(stored, utf8, isFinal: true);
        Assert.True(System.Text.Unicode.Utf8.IsValid(utf8.AsSpan(0, written)));
        Assert.Equal((stored.Length, stored.Length), (read, encoding.StoredLength(utf8.AsSpan(0, written))));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16le")]
    [InlineData("utf-16be")]
    [InlineData("utf-32le")]
    [InlineData("utf-32be")]
    public void A_mark_settles_the_encoding_even_against_a_named_one(string name)
    {
        byte[] stored = Encode("\uFEFF東京\n", name);
        Assert.Equal("東京\n", ReadAll(new Trickle(stored, 0, 1), null));
        Assert.Equal("東京\n", ReadAll(new MemoryStream(stored), TextEncoding.Named("latin1")));
    }

    [Theory]
    [InlineData("ok")]
    [InlineData("fig\r\nplum\r\n")]
    [InlineData("Wait… “what”?\n")]
    [InlineData("привет\nмир\n")]
    [InlineData("東京大学の病院は三階です。\n")]
    [InlineData("😀 smile\n")]
    public void Utf16_is_known_without_a_mark(string text)
    {
        Assert.Equal(text, ReadAll(new MemoryStream(Encode(text, "utf-16le")), null));
        Assert.Equal(text, ReadAll(new MemoryStream(Encode(text, "utf-16be")), null));
    }

    [Theory]
    [InlineData("a\0b\n")]
    [InlineData("gate\0\n")]
    [InlineData("one\0two\0")]
    [InlineData("привет\0\n")]
    [InlineData("gate\u0001\u0002\0\n")]
    [InlineData("a\0\0\0b\0\0\0")]
    public void A_few_nuls_do_not_make_utf16(string text) => Assert.Equal(text, ReadAll(new MemoryStream(Utf8(text)), null));

    [Theory]
    [InlineData("cp1252", "windows-1252")]
    [InlineData("1251", "windows-1251")]
    [InlineData("Latin-1", "iso-8859-1")]
    [InlineData("ISO-8859-15", "iso-8859-15")]
    [InlineData("cp437", "ibm437")]
    [InlineData("sjis", "shift_jis")]
    [InlineData("UTF8", "utf-8")]
    [InlineData("65001", "utf-8")]
    public void Encodings_go_by_their_usual_names(string typed, string name) =>
        Assert.Equal(name, TextEncoding.Named(typed).Name);

    [Theory]
    [InlineData("")]
    [InlineData("klingon")]
    [InlineData("cp9")]
    [InlineData("utf-7")]
    [InlineData("iso-2022-jp")]
    public void Other_encodings_are_refused_by_name(string name) =>
        Assert.Contains($"'{name}'", Assert.Throws<CommandException>(() => TextEncoding.Named(name)).Message);

    [Fact]
    public void A_character_that_a_code_page_lacks_is_not_encoded() => Assert.Null(TextEncoding.Named("latin1").Encode("東"u8));

    private static string ReadAll(Stream stored, TextEncoding? named)
    {
        using var input = TextInput.Open(new PortableFile(stored), named);
        using var text = new MemoryStream();
        input.CopyTo(text);
        return Encoding.UTF8.GetString(text.ToArray());
    }
}
