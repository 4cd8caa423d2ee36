using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Tests.Find;

/// <summary>Sizes past 32 bits, made without filling a disk.</summary>
public sealed class LargeInputTests : IDisposable
{
    private const long Past4GiB = (1L << 32) + 5;
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Offsets_in_a_file_go_past_4_GiB()
    {
        _box.Files = new OneFile();
        _box.Find("--json", "owl", "f")
            .Is($$"""{"path":"f","line":{{Past4GiB + 1}},"offset":{{Past4GiB}},"length":3,"pattern":0,"text":"owl"}""" + "\n");
    }

    [Theory]
    [InlineData("-c", Past4GiB, "1")]
    [InlineData("-ob", 1 << 28, "268435456:owl")]
    public void One_huge_line_from_a_pipe_is_searched_in_little_memory(string option, long length, string output)
    {
        _box.Input = new Padded(length, (byte)'.');
        long before = GC.GetAllocatedBytesForCurrentThread();
        _box.Find("-j1", option, "owl").Is(output + "\n");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    }

    [Fact]
    public void All_patterns_keeps_no_repeats_of_a_pattern()
    {
        _box.Write("list", string.Join('\n', Enumerable.Range(1, 20).Select(length => new string('a', length))));
        _box.Write("f", new string('a', 90_000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        _box.Find("-j1", "--all-patterns", "-c", "-f", "list", "f").Is("1\n");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
    }

    [Fact]
    public void A_line_of_many_windows_is_printed_whole()
    {
        string line = new string('.', 1_500_000) + "owl" + new string('-', 500_000);
        _box.Write("f", $"before\n{line}\nafter");
        _box.Find("-n", "-C1", "owl", "f").Is($"1-before\n2:{line}\n3-after\n");
    }

    [Fact]
    public void A_pattern_may_be_longer_than_a_window()
    {
        string pattern = new Random(1).GetString("abc", 300_000);
        _box.Write("list", pattern);
        _box.Write("f", new string('a', 1_000_000) + pattern + pattern);
        _box.Find("-ob", "-f", "list", "f").Is($"1000000:{pattern}\n1300000:{pattern}\n");
    }

    /// <summary>One byte many times over, then "owl".</summary>
    private sealed class Padded(long padding, byte filler) : StoredFile
    {
        public override FileStatus Status => new(FileKind.Regular, padding + 3, default);

        public override int ReadAt(Span<byte> buffer, long offset)
        {
            int filled = (int)Math.Clamp(padding - offset, 0, buffer.Length);
            buffer[..filled].Fill(filler);
            var end = "owl"u8[(int)Math.Clamp(offset - padding, 0, 3)..];
            int rest = Math.Min(end.Length, buffer.Length - filled);
            end[..rest].CopyTo(buffer[filled..]);
            return filled + rest;
        }

        public override void Unread(long count) => throw new NotSupportedException();

        protected override int ReadNext(Span<byte> buffer) => ReadAt(buffer, BytesRead);
    }

    private sealed class OneFile : IFileSystem
    {
        public StoredFile Open(string path) => new Padded(Past4GiB, (byte)'\n');

        public FileStatus StatusOf(string path) => Open(path).Status;

        public List<FolderEntry> List(string path) => throw new NotSupportedException();
    }
}
