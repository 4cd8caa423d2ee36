using System.Buffers.Binary;
using System.Security.Cryptography;
using Bodkin.Hashing;
using Bodkin.Tests.Harness;

namespace Bodkin.Tests.Hashing;

public class ChunkerTests
{
    // A stored format: users keep these cuts. They were worked out from docs/chunks.md by a separate program, and never change.
    private static readonly int[] PinnedCuts =
    [
        14562, 33054, 47746, 64405, 76829, 92027, 108750, 127322, 140692, 160271, 182469, 204817, 221102, 233390, 255892,
        274920, 297313, 313937, 324270, 345757, 363131, 383874, 398665, 414710, 435376, 456261, 467472, 481821, 501773,
        518690, 537447, 553789, 568488, 582059, 593919, 615494, 637146, 652264, 667316, 678794, 693057, 705012, 717911,
        732295, 743088, 757491, 767853, 780477, 800788, 823221, 841811, 856102, 869726, 880468, 902900, 923638, 944008,
        959958, 980746, 999106, 1016048, 1030605, 1048576,
    ];

    private static readonly byte[] Fixture =
        [.. Enumerable.Range(0, 32768).SelectMany(number => SHA256.HashData([(byte)number, (byte)(number >> 8), 0, 0]))];

    public static TheoryData<int> Widths => [0, 128, 256, 512];

    [Fact]
    public void The_default_cuts_are_pinned() => Assert.Equal(PinnedCuts, Chunker.Create().FindCuts(Fixture));

    [Theory]
    [InlineData(256, 4082, 2142033398)]
    [InlineData(1000, 1037, 544516869)]
    [InlineData(4097, 256, 134068262)]
    [InlineData(65536, 16, 9163800)]
    [InlineData(300000, 4, 2750123)]
    public void Other_averages_are_pinned_at_every_width(int average, int count, long sum) =>
        Assert.All([0, 128, 256, 512], bits =>
        {
            int[] cuts = new Chunker(average, bits).FindCuts(Fixture);
            Assert.Equal((count, sum), (cuts.Length, cuts.Sum(cut => (long)cut)));
        });

    [Theory]
    [MemberData(nameof(Widths))]
    public void Every_width_cuts_as_the_format_says_and_reads_only_the_data(int bits)
    {
        Assert.Equal(PinnedCuts, new Chunker(16384, bits).FindCuts(Fixture));
        using var memory = new GuardedMemory(5000);
        for (int seed = 0; seed < 600; seed++)
        {
            // Few different bytes make ties.
            var random = new Random(seed);
            int average = seed % 4 == 0 ? 256 : random.Next(256, 1100);
            int length = seed % 5 == 0 ? average + (average / 256 * 96) + random.Next(-1, 3) : random.Next(5000);
            byte[] data = random.GetItems(Fixture.AsSpan(0, (int)Math.Pow(seed % 7, 2) + 1), length);
            Assert.Equal(NaiveCuts(data, average), new Chunker(average, bits).FindCuts(memory.Place<byte>(data, seed % 3 > 0)));
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(4097, true)]
    [InlineData(int.MaxValue, false)]
    public async Task Any_size_of_read_gives_the_same_chunks(int readSize, bool isAsync)
    {
        using var stream = new ShortReads(Fixture, readSize);
        using ChunkReader reader = Chunker.Create().CreateReader(stream);
        CancellationToken token = TestContext.Current.CancellationToken;
        List<int> cuts = [];
        while ((isAsync ? await reader.ReadAsync(token) : reader.Read()) is { IsEmpty: false } chunk)
        {
            Assert.True(chunk.Span.SequenceEqual(Fixture.AsSpan((int)reader.Offset, chunk.Length)));
            cuts.Add((int)reader.Offset + chunk.Length);
        }

        Assert.Equal(PinnedCuts, cuts);
        reader.Dispose();
        Assert.True(stream.CanRead);
        Assert.Throws<ObjectDisposedException>(() => reader.Read());
    }

    [Fact]
    public void An_insertion_moves_only_the_cuts_near_it()
    {
        int[] moved = Chunker.Create().FindCuts([.. Fixture.AsSpan(0, 1000), 1, 2, 3, .. Fixture.AsSpan(1000)]);
        Assert.InRange(PinnedCuts.Except(moved.Select(cut => cut - 3)).Count(), 0, 3);
    }

    [Theory]
    [InlineData(255)]
    [InlineData((64 << 20) + 1)]
    public void An_average_out_of_range_is_refused(int average) =>
        Assert.Throws<ArgumentOutOfRangeException>("averageSize", () => Chunker.Create(average));

    private static List<int> NaiveCuts(byte[] data, int average)
    {
        uint Word(int last) => BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(last - 3));
        int reach = average / 256 * 96;
        List<int> cuts = [];
        for (int start = 0; start < data.Length; cuts.Add(start))
        {
            start = data.Length - start <= average + reach
                ? data.Length
                : Enumerable.Range(start + average - reach, 2 * reach)
                    .MaxBy(last => (Word(last) ^ Word(last - 64)) * 0x9E3779B1) + 1;
        }

        return cuts;
    }

    private sealed class ShortReads(byte[] data, int most) : MemoryStream(data)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, most));

        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(buffer.Length, most)]);

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Read(buffer.Span));
    }
}
