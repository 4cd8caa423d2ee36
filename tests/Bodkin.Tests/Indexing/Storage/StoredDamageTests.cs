using System.Runtime.InteropServices;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;

namespace Bodkin.Tests.Indexing.Storage;

public sealed class StoredDamageTests : IDisposable
{
    private readonly IndexScratch _scratch = new();

    public StoredDamageTests() => _scratch.Build("a=old b=abracadabra a=cadabra-abra", shardLength: 18);

    private string[] Files => [IndexFolder.ManifestPath(_scratch.Folder), .. _scratch.ShardFiles()];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_checksum_is_CRC_32C() => Assert.Equal(0xE3069283, FileFormat.Checksum("123456789"u8));

    [Fact]
    public void A_file_that_is_cut_extended_or_missing_is_refused_on_opening()
    {
        foreach (string file in Files)
        {
            byte[] whole = File.ReadAllBytes(file);
            foreach (byte[] wrong in Enumerable.Range(0, whole.Length).Select(length => whole[..length]).Append([.. whole, 0]))
            {
                Overwrite(file, wrong);
                Assert.Contains(file, Assert.Throws<InvalidDataException>(() => StoredIndex.Open(_scratch.Folder)).Message);
            }

            Overwrite(file, whole);
        }

        File.Delete(Files[1]);
        Assert.Contains("missing", Assert.Throws<InvalidDataException>(() => StoredIndex.Open(_scratch.Folder)).Message);
    }

    [Fact]
    public void Any_changed_byte_is_found_and_no_query_fails_in_another_way()
    {
        foreach (string file in Files)
        {
            byte[] whole = File.ReadAllBytes(file);
            for (int offset = 0; offset < whole.Length; offset++)
            {
                foreach (byte flip in (byte[])[1, 0x10, 0x80])
                {
                    byte[] wrong = [.. whole];
                    wrong[offset] ^= flip;
                    Overwrite(file, wrong);
                    if (offset < ShardHeader.Size)
                    {
                        Assert.Throws<InvalidDataException>(() => StoredIndex.Open(_scratch.Folder));
                        continue;
                    }

                    using var index = StoredIndex.Open(_scratch.Folder);
                    Assert.Throws<InvalidDataException>(index.Verify);
                    Action[] queries =
                    [
                        () => index.CountEach(["a", "abra", "cadabra-abra"]),
                        () => _ = index.FindAll([[(byte)'a'], [0xFF]]).ToList(),
                        () => _ = index.FindRepeats(1).ToList(),
                        () => IndexScratch.Contents(index),
                    ];
                    var failures = queries.Select(Record.Exception).OfType<Exception>();
                    Assert.All(failures, failure => Assert.IsType<InvalidDataException>(failure));
                }
            }

            Overwrite(file, whole);
        }
    }

    [Fact]
    public void A_newer_version_is_refused_by_readers_and_writers()
    {
        byte[] manifest = File.ReadAllBytes(Files[0]);
        manifest[FileFormat.MagicLength]++;
        Overwrite(Files[0], manifest);
        Assert.Contains("version 2", Assert.Throws<InvalidDataException>(() => StoredIndex.Open(_scratch.Folder)).Message);
        Assert.Contains(
            "version 2", Assert.Throws<InvalidDataException>(() => StoredIndexWriter.Create(_scratch.Folder)).Message);
    }

    [Fact]
    public void A_shard_of_a_newer_version_is_refused()
    {
        byte[] shard = File.ReadAllBytes(Files[1]);
        shard[FileFormat.MagicLength]++;
        Overwrite(Files[1], shard);
        Assert.Contains("version 2", Assert.Throws<InvalidDataException>(() => StoredIndex.Open(_scratch.Folder)).Message);
    }

    [Fact]
    public void A_manifest_is_read_no_further_than_its_header_says()
    {
        byte[] whole = File.ReadAllBytes(Files[0]);
        Overwrite(Files[0], [.. whole, .. new byte[10_000]]);
        Assert.Equal(whole.Length + 1, IndexFolder.ReadManifest(_scratch.Folder)!.Length);
    }

    [Fact]
    public void Shards_in_each_others_places_are_refused()
    {
        File.Copy(Files[1], Files[2], overwrite: true);
        Assert.Contains("not the shard", Assert.Throws<InvalidDataException>(() => StoredIndex.Open(_scratch.Folder)).Message);
    }

    [Fact]
    public void A_damaged_index_is_not_merged()
    {
        byte[] shard = File.ReadAllBytes(Files[1]);
        shard[ShardHeader.Size]++;
        Overwrite(Files[1], shard);
        using var damaged = StoredIndex.Open(_scratch.Folder);
        using var writer = StoredIndexWriter.Create(_scratch.PathOf("joined"));
        Assert.Contains("checksum", Assert.Throws<InvalidDataException>(() => writer.Merge(damaged)).Message);
    }

    [Fact]
    public unsafe void Verify_finds_suffixes_out_of_order_under_right_checksums()
    {
        byte[] whole = File.ReadAllBytes(Files[1]);
        var manifest = Manifest.Parse("", File.ReadAllBytes(Files[0]));
        for (int rank = 1; rank < 18; rank++)
        {
            byte[] shard = [.. whole];
            ref var header = ref MemoryMarshal.AsRef<ShardHeader>(shard.AsSpan());
            var suffixes = shard.AsSpan((int)header.OffsetOf(Section.Suffixes), header.LengthOf(Section.Suffixes));
            MemoryMarshal.Cast<byte, int>(suffixes).Slice(rank - 1, 2).Reverse();
            header.SectionChecksums[(int)Section.Suffixes] = FileFormat.Checksum(suffixes);
            FileFormat.Seal(shard.AsSpan(0, ShardHeader.Size), ShardHeader.Magic);
            manifest.Shards[0] = manifest.Shards[0] with { Checksum = header.Checksum };
            Overwrite(Files[0], manifest.ToBytes());
            Overwrite(Files[1], shard);
            using var index = StoredIndex.Open(_scratch.Folder);
            Assert.Contains("out of order", Assert.Throws<InvalidDataException>(index.Verify).Message);
        }
    }

    // Emptying a file first would make some file systems wait for the disk.
    private static void Overwrite(string path, byte[] bytes)
    {
        using var file = File.OpenWrite(path);
        file.Write(bytes);
        file.SetLength(bytes.Length);
    }
}
