using System.Runtime.CompilerServices;
using System.Text;

namespace Bodkin.Bench.Workloads;

/// <summary>A text that is loaded when a race first asks for it.</summary>
internal sealed class Corpus(Func<byte[]> load)
{
    // Fits the second-level cache of a current processor. With less, the branch predictor learns every hit by heart.
    private const int CachedBytes = 512 << 10;

    public static Corpus English { get; } = FromFile("english.txt");

    public static Corpus Code { get; } = FromFile("code.txt");

    public static Corpus Dna { get; } = FromFile("dna.txt");

    public static Corpus EColi { get; } = FromFile("ecoli.txt");

    public static Corpus Russian { get; } = FromFile("russian.txt");

    public static Corpus Chinese { get; } = FromFile("chinese.txt");

    public static Corpus Binary { get; } = FromFile("binary.bin");

    public static Corpus HashLog { get; } = new(Logs.WithHashes);

    public static Corpus UrlLog { get; } = new(Logs.WithUrls);

    public byte[] Bytes => field ??= load();

    public string Chars => field ??= Encoding.UTF8.GetString(Bytes);

    /// <summary>A piece from the middle of a text that stays in the processor's cache.</summary>
    public static ReadOnlyMemory<T> InCache<T>(ReadOnlyMemory<T> text) =>
        text.Slice(text.Length / 2, CachedBytes / Unsafe.SizeOf<T>());

    private static Corpus FromFile(string name) => new(() => File.ReadAllBytes(Cache.Existing(name)));
}
