using System.Runtime.InteropServices;
using System.Text;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using Bodkin.Tests.Indexing.Storage;

namespace Bodkin.Fuzz.Targets;

/// <summary>
/// Builds an index, then changes bytes of its files and puts the checksums right, so that the changes reach the code behind them.
/// An index that passes <see cref="StoredIndex.Verify()"/> must answer as a scan of its text does; any other may only be refused.
/// </summary>
internal sealed class IndexTarget : ITarget
{
    private const int MostText = 200;

    private static readonly string[][] Commands =
        [["find", "-nbea"], ["find", "--json", "-ea"], ["find", "-cea"], ["repeats", "--min-length=1"], ["info"]];

    public IEnumerable<byte[]> Seeds =>
    [
        FuzzInput.Seed([90, 0], "abra,a|abracadabra,cad\nabra,,abra|"),
        FuzzInput.Seed(
            [9, 1], "a,\u00FF,aaaaaaaaaaaa|aaaaaaaaaaaaaaaa\u00FFa,\u00C3\u00A9\u00C3\u00A9,b,c,aa|\u0001\0\u0070\u0001"),
        FuzzInput.Seed([12, 3], "ab|abab\r\nabab,ab,ba,b,a|\0\0\u0020\u0001\u0002\0\u0060\u0002"),
    ];

    public void Check(FuzzInput input)
    {
        (int shardLength, string[] command) = (8 + input.Choose(256), input.Choose(Commands));
        byte[][] patterns = [.. Split(input.Field()).Where(pattern => pattern.Length > 0)];
        using var scratch = new IndexScratch();
        Dictionary<string, byte[]> texts = [];
        using (var writer = StoredIndexWriter.Create(scratch.Folder, new() { ShardLength = shardLength }))
        {
            // Names come round again, so that some documents are replaced.
            foreach (var (index, text) in Split([.. input.Field().Take(MostText)]).Index())
            {
                writer.Add($"{index % 4}", texts[$"{index % 4}"] = text);
            }

            writer.Commit();
        }

        byte[] changes = input.Rest();
        Change([IndexFolder.ManifestPath(scratch.Folder), .. scratch.ShardFiles()], changes);
        new Pipe([]).Run(["index", .. command, scratch.Folder]);

        bool isChanged = changes.Length >= 4;
        StoredIndex? opened = null;
        bool isSound = Succeeds(() => (opened = StoredIndex.Open(scratch.Folder)).Verify());
        using (opened)
        {
            Assert.True(isSound || isChanged);
            Assert.True(isChanged || opened!.Documents.Index().All(
                document => texts[document.Item.Name].SequenceEqual(IndexScratch.TextOf(opened, document.Index))));
            if (isSound)
            {
                CheckAnswers(opened!, patterns);
            }
            else if (opened is not null)
            {
                Succeeds(() => opened.CountEach(patterns));
                Succeeds(() => _ = opened.FindAll(patterns).ToList());
                Succeeds(() => _ = opened.FindRepeats(1).ToList());
                Succeeds(() => IndexScratch.Contents(opened));
            }
        }
    }

    private static void CheckAnswers(StoredIndex index, byte[][] patterns)
    {
        byte[][] texts = [.. Enumerable.Range(0, index.Documents.Count).Select(number => IndexScratch.TextOf(index, number))];
        IndexHit[] expected =
        [
            .. from text in texts.Index()
               from offset in Enumerable.Range(0, text.Item.Length)
               from pattern in patterns.Index()
               where text.Item.AsSpan(offset).StartsWith(pattern.Item)
               orderby text.Index, offset, pattern.Item.Length
               select new IndexHit(pattern.Index, text.Index, offset, pattern.Item.Length),
        ];
        Assert.Equal(expected, index.FindAll(patterns));
        Assert.Equal(patterns.Select((_, number) => expected.LongCount(hit => hit.Pattern == number)), index.CountEach(patterns));
        foreach (IndexRepeat repeat in index.FindRepeats(2))
        {
            Assert.InRange(repeat.Places.Distinct().Count(), 2, int.MaxValue);
            Assert.Single(repeat.Places
                .Select(place => Convert.ToHexString(texts[place.Document], (int)place.Offset, (int)repeat.Length)).Distinct());
        }
    }

    /// <summary>Each change is four bytes: which file, two of offset, and the bits to flip there.</summary>
    private static void Change(string[] paths, byte[] changes)
    {
        byte[][] files = [.. paths.Select(File.ReadAllBytes)];
        foreach (byte[] change in changes.Chunk(4).Where(change => change.Length == 4))
        {
            byte[] file = files[change[0] % files.Length];
            file[((change[1] << 8) | change[2]) % file.Length] ^= change[3];
        }

        const int ManifestHeader = 24;
        var entries = MemoryMarshal.Cast<byte, ShardEntry>(files[0].AsSpan(ManifestHeader));
        for (int shard = 0; shard < files.Length - 1; shard++)
        {
            entries[shard] = entries[shard] with { Checksum = Reseal(files[shard + 1]) };
        }

        FileFormat.Seal(files[0], Manifest.Magic);
        foreach (var (path, bytes) in paths.Zip(files))
        {
            File.WriteAllBytes(path, bytes);
        }
    }

    private static unsafe uint Reseal(byte[] shard)
    {
        ref var header = ref MemoryMarshal.AsRef<ShardHeader>(shard.AsSpan());
        bool fits = header.IsPossible && header.FileLength == shard.Length;
        for (Section part = 0; fits && (int)part < ShardHeader.SectionCount; part++)
        {
            header.SectionChecksums[(int)part] =
                FileFormat.Checksum(shard.AsSpan((int)header.OffsetOf(part), header.LengthOf(part)));
        }

        FileFormat.Seal(shard.AsSpan(0, ShardHeader.Size), ShardHeader.Magic);
        return header.Checksum;
    }

    private static bool Succeeds(Action query)
    {
        try
        {
            query();
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static IEnumerable<byte[]> Split(byte[] field) =>
        Encoding.Latin1.GetString(field).Split(',').Select(Encoding.Latin1.GetBytes);
}
