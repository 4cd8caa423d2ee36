namespace Bodkin.Indexing.Storage;

/// <summary>A shard's file, by its number, and the checksum of its header, which covers the checksums of all the rest.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct ShardEntry(int Number, uint Checksum);

/// <summary>The one file that says what an index consists of. Renaming a new one into place is what changes an index.</summary>
/// <param name="Kind">What the documents are.</param>
/// <param name="Shards">In the order of the text.</param>
/// <param name="Replaced">The ordinals of the documents that no longer count, ascending.</param>
internal sealed record Manifest(IndexKind Kind, ShardEntry[] Shards, int[] Replaced)
{
    public const int LeastLength = (HeaderWords + 1) * sizeof(int);

    private const int HeaderWords = 6;

    public static ReadOnlySpan<byte> Magic => "BODKINIX"u8;

    /// <summary>The length that a manifest's first bytes give it; null if they are too few or give none.</summary>
    public static int? LengthOf(ReadOnlySpan<byte> start) =>
        MemoryMarshal.Cast<byte, uint>(start) is [_, _, _, _, var shards, var replaced, ..]
        && shards <= FileFormat.MostShards && replaced <= FileFormat.MostReplaced
            ? LeastLength + (sizeof(int) * (int)((2 * shards) + replaced))
            : null;

    public static Manifest Parse(string path, ReadOnlySpan<byte> bytes)
    {
        FileFormat.CheckSeal(path, bytes, Magic, LeastLength);
        var words = MemoryMarshal.Cast<byte, int>(bytes);
        (int kind, int shards, int replaced) = (words[3], words[4], words[5]);
        if (kind is not ((int)IndexKind.Text or (int)IndexKind.Dna) || bytes.Length != LengthOf(bytes))
        {
            throw FileFormat.Damaged(path, "its header does not fit its contents");
        }

        var entries = MemoryMarshal.Cast<int, ShardEntry>(words.Slice(HeaderWords, 2 * shards));
        return new((IndexKind)kind, entries.ToArray(), words.Slice(HeaderWords + (2 * shards), replaced).ToArray());
    }

    public byte[] ToBytes()
    {
        int[] words =
            [0, 0, 0, (int)Kind, Shards.Length, Replaced.Length, .. MemoryMarshal.Cast<ShardEntry, int>(Shards), .. Replaced, 0];
        byte[] bytes = MemoryMarshal.AsBytes(words.AsSpan()).ToArray();
        FileFormat.Seal(bytes, Magic);
        return bytes;
    }
}
