using System.IO.Compression;
using System.Text;

namespace Bodkin.Cli.Tests.Harness;

/// <summary>Stores text as other programs do.</summary>
internal static class Samples
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Encode(string text, string encoding) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding)).GetBytes(text);

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var encoder = new GZipStream(packed, CompressionLevel.Optimal))
        {
            encoder.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zstd(byte[] bytes)
    {
        using var encoder = new ZstdSharp.Compressor();
        encoder.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return encoder.Wrap(bytes).ToArray();
    }

    /// <summary>Lines that differ from each other, about 12 bytes each.</summary>
    public static string NumberedLines(int count) => string.Concat(Enumerable.Range(1, count).Select(n => $"line {n}\n"));
}
