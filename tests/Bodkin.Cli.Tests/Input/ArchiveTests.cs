using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;
using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Input;

public sealed class ArchiveTests
{
    private static readonly byte[] First = Utf8(NumberedLines(40));
    private static readonly byte[] Second = Utf8("owl\n");

    public static TheoryData<string> Formats => ["gzip", "zstd"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Members_are_joined_however_they_arrive(string format)
    {
        byte[] large = Utf8(NumberedLines(30_000));
        byte[] archive = [.. Pack(format, First), .. Pack(format, large), .. Pack(format, Second)];
        foreach (int most in new[] { 1, 9, 5000, 1 << 20 })
        {
            var (text, error) = Unpack(new Trickle(archive, most, most));
            Assert.Null(error);
            Assert.Equal([.. First, .. large, .. Second], text);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_cut_anywhere_gives_true_text_and_then_an_error(string format)
    {
        byte[] first = Pack(format, First);
        byte[] archive = [.. first, .. Pack(format, Second)];
        byte[] whole = [.. First, .. Second];
        for (int length = 4; length < archive.Length; length++)
        {
            foreach (int most in new[] { 3, 1 << 20 })
            {
                var (text, error) = Unpack(new Trickle(archive[..length], length, most));
                Assert.True((error is null) == (length == first.Length), $"cut at {length}: {error}");
                Assert.Equal(whole[..text.Length], text);
                Assert.True(length < first.Length - 4 || text.Length >= First.Length, $"cut at {length} lost text");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_wrong_checksum_gives_the_text_and_then_an_error(string format)
    {
        byte[] archive = Pack(format, First);
        archive[format == "gzip" ? ^6 : ^2] ^= 1;
        var (text, error) = Unpack(new MemoryStream(archive));
        Assert.Equal(First, text);
        Assert.Contains("damaged", error);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_second_header_is_not_the_end(string format)
    {
        byte[] second = Pack(format, Second);
        second[0] ^= 0x40;
        var (text, error) = Unpack(new MemoryStream([.. Pack(format, First), .. second]));
        Assert.Equal(First, text);
        Assert.Contains("damaged", error);
    }

    [Fact]
    public void Zeros_after_gzip_are_padding_unless_something_follows()
    {
        foreach (int zeros in new[] { 1, 2, 7, 8, 9, 512, 100_000 })
        {
            byte[] padded = [.. Gzip(First), .. new byte[zeros]];
            Assert.Null(Unpack(new MemoryStream(padded)).Error);
            Assert.NotNull(Unpack(new MemoryStream([.. padded, 1])).Error);
        }
    }

    [Fact]
    public void Bgzip_cut_between_blocks_is_noticed()
    {
        const int EndMarker = 28;
        byte[] text = Utf8(NumberedLines(4000));
        byte[] archive = Tool.Run("bgzip", [], ".", text).Bytes;
        var whole = Unpack(new MemoryStream(archive));
        var cut = Unpack(new MemoryStream(archive[..^EndMarker]));
        Assert.Equal(text, whole.Text);
        Assert.Null(whole.Error);
        Assert.Equal(text, cut.Text);
        Assert.Contains("cut short", cut.Error);
    }

    [Theory]
    [InlineData("gzip", "-9")]
    [InlineData("zstd", "--long=28")]
    public void The_real_tools_archives_are_read_even_when_empty(string tool, string option)
    {
        foreach (byte[] original in new[] { First, [] })
        {
            var (text, error) = Unpack(new MemoryStream(Tool.Run(tool, ["-c", option], ".", original).Bytes));
            Assert.Null(error);
            Assert.Equal(original, text);
        }
    }

    private static byte[] Pack(string format, byte[] text) => format == "gzip" ? Gzip(text) : Zstd(text);

    private static (byte[] Text, string? Error) Unpack(Stream archive)
    {
        using var text = new MemoryStream();
        try
        {
            using var input = TextInput.Open(new PortableFile(archive));
            input.CopyTo(text);
            return (text.ToArray(), null);
        }
        catch (InvalidDataException failure)
        {
            return (text.ToArray(), failure.Message);
        }
    }
}
