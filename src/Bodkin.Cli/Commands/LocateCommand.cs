using System.CommandLine;
using Bodkin.Approximate;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Input;
using Bodkin.Cli.Sequences;
using Bodkin.Sequences;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin locate</c>: motifs in FASTA and FASTQ, in the table of <c>seqkit locate</c>.</summary>
internal sealed class LocateCommand : Command
{
    private const string Summary = """
        Find motifs on both strands of DNA.

        Prints the table of seqkit locate, whose positions count from 1 and include the end. Case is ignored, and U is T.

        Examples:
          bodkin locate -p GAATTC -p GGNCC genome.fa
          bodkin locate -f primers.fa -m 2 --bed reads.fq.gz
        """;

    private readonly CommandContext _context;
    private readonly Option<string[]> _motif = Texts("--pattern", "MOTIF", "A motif, in IUPAC codes. Can be repeated.", "-p");
    private readonly Option<string[]> _file = Texts("--file", "FILE", "Take motifs from FILE: FASTA, or one a line.", "-f");
    private readonly Option<bool> _plusOnly = Flag("--plus-only", "Search only the plus strand.", "-P");
    private readonly Option<long?> _mismatches = Number("--mismatches", 0, "Allow N bases to differ.", "-m");
    private readonly Option<long?> _edits = Number("--edits", 0, "Allow N bases to differ, be added or be missing.", "-k");
    private readonly Option<bool> _bed = Flag("--bed", "Print BED6, whose starts count from 0.");
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object for each hit.");
    private readonly Option<long?> _threads = Threads();
    private readonly EncodingOptions _encodings = new();

    private readonly Argument<string[]> _paths = new("FILE")
    {
        Description = "FASTA or FASTQ, plain or compressed. With none, or for -, standard input.",
    };

    public LocateCommand(CommandContext context)
        : base("locate", Summary)
    {
        _context = context;
        Add(_paths);
        Option[] options =
        [
            _motif, _file, _plusOnly, _mismatches, _edits, _bed, _json, .. _encodings.All, _threads,
            Flag("--ignore-case", "Accepted for seqkit's sake: case is always ignored.", "-i"),
            Flag("--degenerate", "Accepted for seqkit's sake: IUPAC codes are always on.", "-d"),
        ];
        Array.ForEach(options, Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        parsed.Forbid(_edits, _mismatches);
        parsed.Forbid(_bed, _json);
        string[] paths = parsed.GetValue(_paths) is [_, ..] given ? given : ["-"];
        if (paths.Contains("-") && parsed.GetValue(_file)?.Contains("-") == true)
        {
            throw new CommandException("standard input cannot hold both the motifs and the sequences");
        }

        var motifs = ReadMotifs(parsed);
        var searcher = motifs.CreateSearcher();
        var format = parsed.Has(_bed) ? LocationFormat.Bed : parsed.Has(_json) ? LocationFormat.Json : LocationFormat.Table;
        using var feed = new SequenceFeed(_context, paths, _encodings.ForTexts(parsed)) { Motifs = searcher.Motifs };
        _context.Output.Write(format == LocationFormat.Table ? LocationWriter.TableHeader : []);
        bool found = false;
        feed.Run(parsed.ThreadCount(_threads), output =>
        {
            var locator = new BatchLocator(searcher, new LocationWriter(motifs, format, output.Buffer), output);
            return batch =>
            {
                if (locator.Locate(batch))
                {
                    found = true;
                }
            };
        });
        return _context.Finish(found);
    }

    private MotifList ReadMotifs(ParseResult parsed)
    {
        if (!parsed.Has(_motif) && !parsed.Has(_file))
        {
            throw new CommandException("no motif: give one with -p MOTIF, or a file of them with -f FILE");
        }

        var motifs = new MotifList(new MotifOptions
        {
            MaxDistance = int.CreateSaturating(parsed.GetValue(_edits) ?? parsed.GetValue(_mismatches) ?? 0),
            Metric = parsed.Has(_edits) ? DistanceMetric.Edits : DistanceMetric.Mismatches,
            PlusStrandOnly = parsed.Has(_plusOnly),
        });
        foreach (var (option, value) in parsed.InOrder(_motif, _file))
        {
            if (option == _motif)
            {
                motifs.AddArgument(value);
            }
            else
            {
                motifs.AddFile(ListFile.Read(_context, value, _encodings.ForLists(parsed)));
            }
        }

        return motifs;
    }
}
