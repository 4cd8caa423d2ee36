using static Bodkin.Cli.Tests.Harness.Samples;

namespace Bodkin.Cli.Tests.Sequences;

public sealed class LocateTests : IDisposable
{
    private const string Header = "seqID\tpatternName\tpattern\tstrand\tstart\tend\tmatched\n";
    private const string Wrapped = ">r1\nGGTCt\nctCAA\n>r2\nTCGG\n";
    private const string WrappedRows = "r1\tTCTC\tTCTC\t+\t3\t6\tTCtc\nr1\tTCTC\tTCTC\t+\t5\t8\ttctC\n";

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Hits_cross_line_wraps_and_soft_masks_but_not_records()
    {
        _box.Pipe(Wrapped).Run("locate", "-p", "TCTC").Is(Header + WrappedRows);
        _box.Pipe(Wrapped).Run("locate", "-p", "AATC").Is(Header, 1);
        _box.Pipe(">a\nAAAA\n>b\nCCCC\n").Run("locate", "-m1", "-p", "AAAGCCC").Is(Header, 1);
        _box.Pipe(">a\nAAAA\n>b\nCCCC\n").Run("locate", "-k1", "-p", "AAACCC").Is(Header, 1);
    }

    [Theory]
    [InlineData(">r1\nGGTCt\nctCAA\n")]
    [InlineData(">r0\nAA\n>r1\nGGTCt\nctC")]
    [InlineData(">r1\nGGTCt\nctCAA\n>TCTC")]
    [InlineData("@r0\nAA\n+\nII\n@r1\nGGTCtctC")]
    [InlineData("@r1\nGGTCtctC\n+\nTCTC")]
    public void A_cut_archive_gives_the_hits_of_its_last_record_too(string text) =>
        _box.Run("locate", "-p", "TCTC", _box.Write("in", Gzip(Utf8(text))[..^8])).Says(Header + WrappedRows, 2, "cut short");

    [Fact]
    public void Files_can_be_packed_or_saved_on_windows()
    {
        byte[][] files =
            [Gzip(Utf8(Wrapped)), Zstd(Utf8(Wrapped)), Encode("\uFEFF" + Wrapped.ReplaceLineEndings("\r\n"), "utf-16")];
        Assert.All(files, file => _box.Run("locate", "-p", "TCTC", _box.Write("in", file)).Is(Header + WrappedRows));
    }

    [Theory]
    [InlineData("--bed", "r\t1\t5\tTTGN\t0\t-")]
    [InlineData("--json",
        """{"path":"in","seqID":"r","patternName":"TTGN","pattern":"TTGN","strand":"-","""
        + "\"start\":2,\"end\":5,\"matched\":\"tTGC\",\"distance\":0}")]
    public void Other_formats_give_the_same_place(string format, string line)
    {
        _box.Write("in", "@r x\nGGCAa\n+\nIIIII\n");
        _box.Run("locate", format, "-p", "TTGN", "in").Is(line + "\n");
        _box.Run("locate", format, "-P", "-p", "TTGN", "in").Is("", 1);
    }

    [Fact]
    public void Edits_give_one_hit_a_site_for_each_motif() => _box.Pipe(">r\nCCGATTACACCCCGATACACC\n")
        .Run("locate", "--bed", "-k1", "-p", "GATTACA,GATTACT")
        .Is("r\t2\t9\tGATTACA\t0\t+\nr\t2\t9\tGATTACT\t0\t+\nr\t13\t19\tGATTACA\t0\t+\n");

    [Theory]
    [InlineData(">Eco\tRI site\r\nGAA\r\nTTC\r\n", "Eco RI site")]
    [InlineData("\uFEFF\r\n GAATTC \r\nCCCCC\r\n", "GAATTC")]
    public void Motifs_come_from_fasta_or_a_list(string file, string name) => _box.Pipe(">r\nAGAATTC\n")
        .Run("locate", "-P", "-f", _box.Write("motifs", file)).Is($"{Header}r\t{name}\tGAATTC\t+\t2\t7\tGAATTC\n");

    [Fact]
    public void An_empty_file_is_no_error()
    {
        _box.Write("empty", "");
        _box.Run("locate", "-p", "ACGT", "empty").Is(Header, 1);
        _box.Pipe(Wrapped).Run("locate", "-f", "empty").Is(Header, 1);
    }

    [Fact]
    public void A_bad_file_keeps_its_earlier_hits_and_does_not_stop_the_others()
    {
        _box.Write("bad", Wrapped + ">r3\nAC!\n");
        _box.Write("good", Wrapped);
        _box.Run("locate", "-p", "TCTC", "bad", "good").Says(Header + WrappedRows + WrappedRows, 2, "bad: line 7", "'!'");
        _box.Run("locate", "-p", "TCTC", "none", "good").Says(Header + WrappedRows, 2, "none", "No such file");
        _box.Write("cut", Gzip(Utf8(Wrapped))[..^8]);
        _box.Run("locate", "-p", "TCTC", "cut").Says(Header + WrappedRows, 2, "cut");
    }

    [Theory]
    [InlineData("in", "no motif")]
    [InlineData("-p ACXT", "'X'")]
    [InlineData("-p ,", "empty")]
    [InlineData("-p ACG -m 3", "would match anything")]
    [InlineData("-p ACG -m 1 -k 1", "cannot be combined")]
    [InlineData("-p ACG --bed --json", "cannot be combined")]
    [InlineData("-f motifs", "motifs:3")]
    [InlineData("-f -", "standard input")]
    public void Bad_arguments_are_refused(string args, string cause)
    {
        _box.Write("motifs", "ACGT\n\nEcoRI\n");
        _box.Run(["locate", .. args.Split(' ')]).Fails(cause);
    }

    [Theory]
    [InlineData("-p ACGTA -p GAATTC")]
    [InlineData("-d -p GGNCCWR")]
    [InlineData("-m 2 -p ACGTTGCAGT")]
    [InlineData("-m 1 -P --bed -p ACGTTGC")]
    public void Rows_equal_those_of_seqkit_on_any_number_of_threads(string args)
    {
        var random = new Random(3);
        int LengthOf(int record) => record == 7 ? 300_000 : record % 100 == 8 ? 20_000 : random.Next(20, 400);
        _box.Write("in.fa", string.Concat(Enumerable.Range(0, 300).Select(record =>
            $">s{record} x\n{random.GetString("ACGT", LengthOf(record))}\n")));
        string[] command = ["locate", .. args.Split(' '), "in.fa"];
        Outcome ours = _box.Run([.. command, "-j1"]);
        _box.Run([.. command, "-j4"]).Is(ours.Output);
        Assert.True(ours.Lines.Length > 100);
        Outcome theirs = Tool.Run("seqkit", command, _box.Folder);
        Assert.Equal(theirs.Lines.Order(StringComparer.Ordinal), ours.Lines.Order(StringComparer.Ordinal));
    }
}
