namespace Bodkin.Cli.Input.Archives;

internal enum ArchiveKind
{
    None,
    Gzip,
    Zstd,
}

/// <summary>Knows compressed files by their first bytes.</summary>
internal static class Archive
{
    public static ArchiveKind Detect(PeekStream file)
    {
        if (file.StartsWith([0x1F, 0x8B, 0x08]))
        {
            return ArchiveKind.Gzip;
        }

        // The second is the skippable frame that pzstd starts with.
        return file.StartsWith([0x28, 0xB5, 0x2F, 0xFD]) || file.StartsWith([0x50, 0x2A, 0x4D, 0x18])
            ? ArchiveKind.Zstd
            : ArchiveKind.None;
    }

    /// <summary>The name of the file's compression if it is a well-known one that is not unpacked.</summary>
    public static string? DetectUnsupported(ReadOnlySpan<byte> head) => head switch
    {
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => "xz",
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, 0x26, ..] => "bzip2",
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4",
        [(byte)'P', (byte)'K', 3, 4, ..] => "zip",
        _ => null,
    };

    /// <summary>The contents. Reading gives what precedes any damage, then throws <see cref="InvalidDataException"/>.</summary>
    public static Stream Unpack(PeekStream file, ArchiveKind kind) =>
        kind == ArchiveKind.Gzip ? new GzipContents(file) : new ZstdContents(file);

    public static InvalidDataException Cut(string format, long unpacked) =>
        new($"the {format} archive is cut short after {unpacked} bytes of text");

    public static InvalidDataException Damaged(string format, long unpacked) =>
        new($"the {format} archive is damaged after {unpacked} bytes of text");
}
