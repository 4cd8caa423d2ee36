using System.Security.Cryptography;
using System.Text.Json;
using Bodkin.Cli.Arguments;
using Bodkin.Hashing;

namespace Bodkin.Cli.Tests.Chunk;

public sealed class ChunkTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Each_file_shows_what_is_new_after_the_earlier_ones()
    {
        _box.Write("d/a", "twelve bytes");
        _box.Write("d/b", "twelve bytes");
        _box.Write("d/empty", "");
        _box.Write("c", "six by");
        _box.Run("chunk", "d", "c").Is("""
                     bytes      new bytes     new  file
                        12             12  100.0%  d/a
                        12              0    0.0%  d/b
                         0              0    0.0%  d/empty
                         6              6  100.0%  c

            total                 30 bytes in 3 chunks
            unique                18 bytes in 2 chunks
            duplicate             12 bytes, 40.0% of the total

            """.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void An_edited_copy_is_mostly_duplicate_at_any_number_of_threads()
    {
        byte[] data = Seeded(500_000);
        _box.Write("old", data);
        _box.Write("new", [.. data[..200_000], 7, .. data[200_000..]]);
        var outcome = _box.Run("chunk", "--average", "4K", "-j1", "old", "new");
        Assert.InRange(long.Parse(outcome.Lines[2].Split(' ', StringSplitOptions.RemoveEmptyEntries)[1], null), 1, 30_000);
        _box.Run("chunk", "--average", "4K", "-j4", "old", "new").Is(outcome.Output);
    }

    [Theory]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF })]
    [InlineData(new byte[] { 0x1F, 0x8B, 0x08 })]
    public void Json_has_the_librarys_cuts_of_the_bytes_as_stored(byte[] start)
    {
        byte[] data = [.. start, .. Seeded(700_000)];
        int[] cuts = [0, .. Chunker.Create(64 << 10).FindCuts(data)];
        string Hash(Range chunk) => Convert.ToHexStringLower(SHA256.HashData(data[chunk]));
        string Expected(string path) => string.Concat(cuts.Zip(cuts.Skip(1), (offset, end) =>
            JsonSerializer.Serialize(new { path, offset, length = end - offset, hash = Hash(offset..end) }) + "\n"));
        _box.Write("f", data);
        _box.Write("empty", "");
        _box.Run("chunk", "--json", "--average", "64K", "f", "empty").Is(Expected("f"));
        _box.Pipe(data).Run("chunk", "--json", "--average=65536").Is(Expected("(standard input)"));
    }

    [Fact]
    public void A_missing_file_does_not_stop_the_others()
    {
        _box.Write("f", "x");
        _box.Run("chunk", "nowhere", "f").Says(_box.Run("chunk", "f").Output, 2, "nowhere", "No such file");
    }

    [Theory]
    [InlineData("chunk f")]
    [InlineData("overlap f f --html page.html")]
    public void A_system_without_OpenSSL_is_told_so(string command)
    {
        // Files that are no libraries hide the real ones.
        Array.ForEach(["3", "1.1", "1.0.2", "1.0.0", "10"], version => _box.Write($"lib/libssl.so.{version}", ""));
        _box.Write("f", "x");
        _box.Shell($"LD_LIBRARY_PATH=lib bodkin {command}").Fails("OpenSSL", "libssl3");
    }

    [Theory]
    [InlineData("255")]
    [InlineData("65M")]
    [InlineData("-4K")]
    [InlineData("big")]
    [InlineData("")]
    public void A_bad_average_is_refused(string size) => _box.Run("chunk", "--average", size).Fails("--average", "256 to 64M");

    [Theory]
    [InlineData("4096", 4096L)]
    [InlineData("64k", 65536L)]
    [InlineData("64KB", 65536L)]
    [InlineData("1.5 MiB", 1572864L)]
    [InlineData("300B", 300L)]
    [InlineData("300.5", null)]
    [InlineData("1,5M", null)]
    [InlineData("300iB", null)]
    [InlineData("K", null)]
    public void Sizes_are_read_as_people_type_them(string text, long? bytes) => Assert.Equal(bytes, ByteSize.Parse(text));

    private static byte[] Seeded(int length)
    {
        byte[] bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        return bytes;
    }
}
