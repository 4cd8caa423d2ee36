using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Sequences;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using Bodkin.Sequences;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index map</c>: reads aligned to an index of DNA, as SAM.</summary>
internal sealed class IndexMapCommand : IndexSubcommand
{
    private const string Summary = """
        Align reads to an index of DNA, and print SAM.

        Reads are aligned end to end, on both strands and without gaps. No alignment within the limit is missed.

        Examples:
          bodkin index build --dna genome.idx genome.fa
          bodkin index map genome.idx reads.fq.gz -m 1 --all > reads.sam
        """;

    private readonly Option<long?> _mismatches =
        Number("--mismatches", 0, "Allow N mismatches, up to 3. The default is 2.", "-m");
    private readonly Option<bool> _all = Flag("--all", "Print every alignment of a read, not only the best.");
    private readonly EncodingOptions _encodings = new();
    private readonly Option<long?> _threads = Threads();

    private readonly Argument<string[]> _reads = new("READS")
    {
        Description = "FASTQ or FASTA, plain or compressed. With none, or for -, standard input.",
    };

    public IndexMapCommand(CommandContext context)
        : base(context, "map", Summary)
    {
        Add(_reads);
        Array.ForEach([_mismatches, _all, _encodings.Text, _threads], (Option option) => Add(option));
    }

    protected override int Run(ParseResult parsed, string folder)
    {
        var options = new ReadMapperOptions { AllAlignments = parsed.Has(_all) };
        long limit = parsed.GetValue(_mismatches) ?? options.MaxDistance;
        if (limit > ReadMapperOptions.MostMismatches)
        {
            throw new CommandException($"-m can be at most {ReadMapperOptions.MostMismatches}, not {limit}");
        }

        using var index = StoredIndex.Open(folder);
        var mapper = index.Kind == IndexKind.Dna
            ? ReadMapper.Create(index, options with { MaxDistance = (int)limit })
            : throw new CommandException($"{folder}: this is an index of text; build one of DNA with 'bodkin index build --dna'");
        string[] paths = parsed.GetValue(_reads) is [_, ..] given ? given : ["-"];
        using var feed = new SequenceFeed(Context, paths, _encodings.ForTexts(parsed));
        var header = new SamHeader(index);
        header.Write(Context.Output);
        long tooShort = 0;
        feed.Run(parsed.ThreadCount(_threads), output =>
        {
            var batches = new BatchMapper(mapper, new SamWriter(header, output.Buffer), output);
            return batch => Interlocked.Add(ref tooShort, batches.Map(batch));
        });
        if (tooShort > 0)
        {
            Context.Messages.Warning(
                $"reads no longer than -m {limit} would fit anywhere, and are left unmapped: {tooShort} in all");
        }

        return Context.Finish();
    }
}
