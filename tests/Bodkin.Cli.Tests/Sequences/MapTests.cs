using System.Text;
using Bodkin.Sequences;
using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Sequences;

public sealed class MapTests : IDisposable
{
    private readonly Sandbox _box = new();

    public MapTests() => _box.Write("ref.fa", ">one x\r\nTTGACCgtag\r\nGCATCGAUUACA\r\n>empty\r\n>two\r\nAACCGTAGGCTTCGNN\r\n");

    private string Index => _box.PathOf("index");

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Sam_has_the_best_alignment_or_all_and_flags_the_unmapped()
    {
        Build("ref.fa");
        _box.Write("reads.gz", Gzip(Utf8("@a x\ncgatgcctacgg\n+\nABCDEFGHIJKL\n@b\nGGGGG.GG\n+\nIIIIIIII\n")));
        const string Best = "a\t16\tone\t5\t255\t12M\t*\t0\t0\tCCGTAGGCATCG\tLKJIHGFEDCBA\tNM:i:0";
        const string Second = "a\t272\ttwo\t3\t255\t12M\t*\t0\t0\tCCGTAGGCATCG\tLKJIHGFEDCBA\tNM:i:1";
        const string Unmapped = "b\t4\t*\t0\t0\t*\t*\t0\t0\tGGGGGNGG\tIIIIIIII";
        Assert.Equal(["@SQ\tSN:one\tLN:22", "@SQ\tSN:two\tLN:16"], Map("reads.gz").Lines[1..3]);
        Assert.Equal([Best, Unmapped], Rows(Map("reads.gz")));
        Assert.Equal([Best, Second, Unmapped], Rows(Map("reads.gz", "--all")));
        Assert.Equal([Best, Unmapped], Rows(Map("reads.gz", "--all", "-m0")));
    }

    [Fact]
    public void Reads_that_would_fit_anywhere_are_unmapped_with_a_warning()
    {
        Build("ref.fa");
        _box.Pipe(">a\nTT\n>b\n");
        Outcome outcome = Map();
        Assert.Equal(["a\t4\t*\t0\t0\t*\t*\t0\t0\tTT\t*", "b\t4\t*\t0\t0\t*\t*\t0\t0\t*\t*"], Rows(outcome));
        outcome.Says(outcome.Output, 0, "warning", "2 in all");
    }

    [Theory]
    [InlineData(255, 4, "254 bytes")]
    [InlineData(4, (1 << 20) + 1, "1048576 bases")]
    public void A_read_past_a_limit_is_an_error_that_spares_the_others(int nameLength, int length, string cause)
    {
        Build("ref.fa");
        _box.Write("reads", $">a\nTTGACC\n>{new string('n', nameLength)}\n{new string('A', length)}\n>c\nTTGACC\n");
        Outcome outcome = Map("reads");
        Assert.Equal(["a", "c"], Rows(outcome).Select(row => row[..1]));
        outcome.Says(outcome.Output, 2, "reads: line 3", cause);
    }

    [Fact]
    public void An_index_of_dna_stays_one_when_added_to_and_ignores_case()
    {
        Build("ref.fa");
        _box.Write("more.fa", ">three\ngacc\ngtag\n");
        _box.Run("index", "add", Index, "more.fa").Is("");
        _box.Run("index", "count", Index, "gaccgu", "ACAAAC").Is("2\tgaccgu\n0\tACAAAC\n");
        Assert.Equal(2, _box.Run("index", "find", Index, "gaccgu").Lines.Length);
        _box.Write("ref.fa", "");
        _box.Run("index", "add", Index, "ref.fa").Is("");
        Assert.Equal(["@SQ\tSN:three\tLN:8"], Map().Lines.Where(line => line is ['@', 'S', ..]));
    }

    [Fact]
    public void What_cannot_be_mapped_to_is_refused()
    {
        _box.Run("index", "build", Index, "ref.fa").Is("");
        Map().Fails("--dna");
        _box.Run("index", "add", "--dna", Index, "ref.fa").Fails("index of text");
        Map("-m4").Fails("at most 3");
        _box.Write("twin.fa", ">two\nACGT\n");
        Build("ref.fa", "twin.fa");
        Map().Fails("'two'", "ref.fa", "twin.fa");
        _box.Write("bad.fa", ">a\nACGT\n>b\nAC1\n");
        _box.Run("index", "build", "--dna", Index, "bad.fa", "twin.fa").Fails("bad.fa", "line 4");
        Assert.Single(Map().Lines, line => line is ['@', 'S', ..]);
    }

    [Fact]
    public void All_alignments_are_those_of_bowtie_and_samtools_agrees_with_them()
    {
        WriteRepeatsAndReads();
        Assert.Equal(0, Tool.Run("bowtie-build", ["--quiet", "--ftabchars", "4", "ref.fa", "bowtie"], _box.Folder).ExitCode);
        Build("--memory=64K", "ref.fa");
        for (int limit = 0; limit <= 3; limit++)
        {
            Outcome ours = Map("reads.fq", "--all", $"-m{limit}", "-j1");
            Map("reads.fq", "--all", $"-m{limit}", "-j3").Is(ours.Output);
            Assert.True(Rows(ours).Count(row => row.Contains("\t272\t")) > 20);
            Assert.Equal(Places(Tool.Run("bowtie", ["-v", $"{limit}", "-a", "--sam", "-x", "bowtie", "reads.fq"], _box.Folder)),
                Places(ours));

            // calmd works NM out again from the reference, and warns where it differs.
            Outcome reread = Tool.Run("samtools", ["calmd", _box.Write("ours.sam", ours.Bytes), "ref.fa"], _box.Folder);
            Assert.Equal((0, ""), (reread.ExitCode, reread.Error));
            Assert.Equal(Places(ours), Places(reread));
        }
    }

    private static string[] Rows(Outcome sam) => [.. sam.Lines.Where(line => line[0] != '@')];

    private static IEnumerable<string> Places(Outcome sam) => Rows(sam).Select(row => row.Split('\t'))
        .Select(row => $"{row[0]} {int.Parse(row[1], null) & 20} {row[2]} {row[3]} {row[9]} {row[10]} "
            + row.LastOrDefault(tag => tag is ['N', 'M', ':', ..]))
        .Order(StringComparer.Ordinal);

    private void WriteRepeatsAndReads()
    {
        var random = new Random(4);
        string Mutate(string bases, string into) =>
            string.Concat(bases.Select(code => random.Next(30) == 0 ? random.GetString(into, 1)[0] : code));
        string repeat = random.GetString("ACGT", 500);
        string[] records = [.. Enumerable.Range(0, 6).Select(_ => random.GetString("ACGT", 2000) + Mutate(repeat, "ACGT"))];
        _box.Write("ref.fa", string.Concat(records.Select((bases, number) => $">c{number} x\n{bases}\n")));
        string joined = string.Concat(records);
        _box.Write("reads.fq", string.Concat(Enumerable.Range(0, 3000).Select(number =>
        {
            byte[] read = Utf8(Mutate(joined.Substring(random.Next(joined.Length - 90), random.Next(14, 90)), "ACGTN"));
            Nucleotides.ReverseComplement(number % 2 == 0 ? [] : read);
            return $"@r{number}\n{Encoding.ASCII.GetString(read)}\n+\n{random.GetString("5@FI", read.Length)}\n";
        })));
    }

    private void Build(params string[] args) => _box.Run(["index", "build", "--dna", Index, .. args]).Is("");

    private Outcome Map(params string[] args) => _box.Run(["index", "map", Index, .. args]);
}
