using System.Text;
using Bodkin.Indexing;
using Bodkin.Sequences;

namespace Bodkin.Tests.Sequences;

public sealed class ReadMapperTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("bodkin-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void Alignments_equal_brute_force_wherever_shards_are_cut()
    {
        int total = 0;
        for (int seed = 0; seed < 16; seed++)
        {
            var random = new Random(seed);
            string alphabet = new[] { "ACGT", "AT", "AAAAAAAAAAAAAAAAAAAC", "ACGTACGTacgtuACGTACGTACGTNRx-" }[seed % 4];
            string[] records =
                [.. Enumerable.Range(0, 4).Select(_ => Dna.Random(random, random.Next(5) * random.Next(70), alphabet))];
            string joined = string.Join('A', records) + Dna.Random(random, 130);
            string[] reads = [.. Enumerable.Range(0, 70).Select(_ => Sample(random, joined))];
            using var index = Build(seed < 8 ? null : random.Next(20, 150), Fasta(records));
            for (int limit = 0; limit <= 3; limit++)
            {
                var options = new ReadMapperOptions
                {
                    MaxDistance = limit,
                    ForcesVariants = seed / 4 % 2 == 1,
                    ForcesTables = seed % 5 == 4 ? null : (seed + (seed / 4) + limit) % 2 == 0,
                };
                var all = ReadMapper.Create(index, options with { AllAlignments = true })
                    .MapEach(reads.Select(Encoding.ASCII.GetBytes));
                var best = ReadMapper.Create(index, options).MapEach(reads.Select(Encoding.ASCII.GetBytes));
                for (int read = 0; read < reads.Length; read++)
                {
                    ReadAlignment[] expected = BruteForce(records, reads[read], limit);
                    Assert.True(expected.SequenceEqual(all[read]), $"all: seed {seed}, limit {limit}, read {reads[read]}");
                    Assert.True(
                        expected.Take(1).SequenceEqual(best[read]), $"best: seed {seed}, limit {limit}, read {reads[read]}");
                    total += expected.Length;
                }
            }
        }

        Assert.True(total > 10_000, $"only {total} alignments");
    }

    [Fact]
    public void An_n_is_a_mismatch_even_against_an_n()
    {
        using var index = Build(null, ">r x\nGGACNTTGAC\n");
        Assert.Equal([new ReadAlignment(0, 2, Strand.Plus, 1)], ReadMapper.Create(index).Map("ACNTTGA"u8));
        Assert.Empty(ReadMapper.Create(index, new ReadMapperOptions { MaxDistance = 0 }).Map("ACNTTGA"u8));
    }

    [Fact]
    public void A_file_replaces_all_its_earlier_records_unless_it_is_malformed()
    {
        using (var writer = DnaIndexWriter.Create(_folder))
        {
            writer.Add("a", Stream(">old1\nAAAACCCC\n>old2\nAAAACCCC\n"));
            writer.Add("a", Stream("@new\nTAAAACCCC\n+\nIIIIIIIII\n"));
            Assert.StartsWith(
                "line 4", Assert.Throws<InvalidDataException>(() => writer.Add("a", Stream(">x\nAAAACCCC\n>y\nA1\n"))).Message);
            Assert.Throws<InvalidDataException>(() => writer.Add("b", Stream("no FASTA")));
            Assert.Throws<ArgumentNullException>("records", () => writer.Add("b", null!));
            writer.Commit();
        }

        using var index = StoredIndex.Open(_folder);
        var mapper = ReadMapper.Create(index, new ReadMapperOptions { MaxDistance = 0, AllAlignments = true });
        Assert.Equal([new IndexDocument("new", 9)], mapper.References);
        Assert.Equal([new ReadAlignment(0, 1, Strand.Minus, 0)], mapper.Map("GGGGUUUU"u8));
    }

    [Fact]
    public void Misuse_is_refused()
    {
        var index = Build(null, ">r\nACGT\n");
        var mapper = ReadMapper.Create(index);
        Assert.Throws<ArgumentOutOfRangeException>(() => ReadMapper.Create(index, new ReadMapperOptions { MaxDistance = 4 }));
        Assert.Throws<ArgumentException>("read", () => mapper.Map(new byte[(1 << 20) + 1]));
        Assert.Throws<ArgumentException>("reads", () => mapper.MapEach([new byte[(1 << 20) + 1]]));
        Assert.Contains("Read 1", Assert.Throws<ArgumentException>("reads", () => mapper.MapEach([[65], null!])).Message);
        index.Dispose();
        Assert.Throws<ObjectDisposedException>(() => mapper.Map("ACGT"u8));

        using var writer = StoredIndexWriter.Create(_folder);
        writer.Commit();
        using var text = StoredIndex.Open(_folder);
        Assert.Throws<ArgumentException>(() => ReadMapper.Create(text));
    }

    private static MemoryStream Stream(string text) => new(Encoding.ASCII.GetBytes(text));

    private static string Fasta(string[] records) => string.Concat(records.Select((bases, number) => $">r{number}\n{bases}\n"));

    private static string Sample(Random random, string text)
    {
        int length = random.Next(random.Next(2) == 0 ? 14 : 120);
        char[] read = text.ToCharArray(random.Next(text.Length - 130 + 1), length);
        for (int changes = random.Next(5); changes > 0 && length > 0; changes--)
        {
            read[random.Next(length)] = "ACGTacgtN"[random.Next(9)];
        }

        return random.Next(2) == 0 ? new string(read) : Dna.ReverseComplement(new string(read));
    }

    private static ReadAlignment[] BruteForce(string[] records, string read, int limit)
    {
        List<ReadAlignment> found = [];
        foreach (Strand strand in read.Length > limit ? Enum.GetValues<Strand>() : [])
        {
            string bases = strand == Strand.Plus ? read : Dna.ReverseComplement(read);
            for (int record = 0; record < records.Length; record++)
            {
                for (int start = 0; start + read.Length <= records[record].Length; start++)
                {
                    int distance = 0;
                    for (int index = 0; index < read.Length && distance <= limit; index++)
                    {
                        distance += "ACGTUacgtu".Contains(bases[index])
                            && Dna.Covers(bases[index], records[record][start + index]) ? 0 : 1;
                    }

                    found.AddRange(distance <= limit ? [new ReadAlignment(record, start, strand, distance)] : []);
                }
            }
        }

        return [.. found.OrderBy(each => (each.Distance, each.Reference, each.Offset, each.Strand))];
    }

    private StoredIndex Build(int? shardLength, string file)
    {
        using var writer = DnaIndexWriter.Create(_folder, new StoredIndexOptions { ShardLength = shardLength });
        writer.Add("a", Stream(file));
        writer.Commit();
        return StoredIndex.Open(_folder);
    }
}
