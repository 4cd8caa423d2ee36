using System.Text;
using Bodkin.Sequences;

namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin locate</c> and <c>bodkin index map</c>.</summary>
internal static class DnaCommandSuite
{
    private const int Reads = 100_000;

    // The 16S primer 515F, and a primer without codes, since seqkit takes none together with mismatches.
    private const string CodedMotif = "GTGYCAGCMGCCGCGGTAA";
    private const string PlainMotif = "AGAGTTTGATCCTGGCTCAG";

    public static Suite Locate => new(
        "bodkin locate, whole process",
        Unit.Milliseconds,
        ["seqkit"],
        [
            Located("cli/locate-iupac", "a 19-base IUPAC primer in 48 MB of genomes", Genomes, "-d", "-p", CodedMotif),
            Located("cli/locate-site", "GGNCC, which is frequent", Genomes, "-d", "-p", "GGNCC"),
            Located("cli/locate-mismatches", "a 20-base primer with 2 mismatches", Genomes, "-m", "2", "-p", PlainMotif),
            Located("cli/locate-reads", "the IUPAC primer in 300,000 reads",
                race => WriteReads(race, 3 * Reads, 100), "-d", "-p", CodedMotif),
        ]);

    public static Suite Map => new(
        "bodkin index map -m 2 --all -j 1, whole process",
        Unit.Milliseconds,
        ["bowtie"],
        [
            Mapped("cli/map-022", "ecoli", 22),
            Mapped("cli/map-036", "ecoli", 36),
            Mapped("cli/map-100", "ecoli", 100),
            Mapped("cli/map-genomes-022", "genomes", 22) with { OnRequest = true },
            Mapped("cli/map-genomes-036", "genomes", 36) with { OnRequest = true },
            Mapped("cli/map-genomes-100", "genomes", 100),
        ]);

    private static string Genomes(ProcessRace race) => Cache.Existing("genomes.fa");

    private static Race Located(string name, string workload, Func<ProcessRace, string> file, params string[] arguments) => new(
        name,
        workload,
        heat =>
        {
            var race = new ProcessRace(heat) { AnyOrder = true, LimitSeconds = 40 };
            string[] command = ["locate", .. arguments, file(race)];
            race.EnterBodkin(command);
            race.EnterPeer("seqkit", ["seqkit", .. command]);
        },
        Target.AtLeast(10, "seqkit"));

    private static Race Mapped(string name, string reference, int length) => new(
        name,
        $"100,000 reads of {length} bases against {(reference == "ecoli" ? "E. coli, 5 MB" : "48 MB of genomes")}",
        heat =>
        {
            var race = new ProcessRace(heat);
            (string index, string reads) = (race.Scratch.PathOf("index"), WriteReads(race, Reads, length));
            string folder = Cache.Existing($"bowtie-{reference}");
            if (race.Run([ProcessRace.Bodkin, "index", "build", "--dna", index, Path.Combine(folder, "reference.fa")])
                .Failure is { } failure)
            {
                throw new NoResultException($"Bodkin: {failure}");
            }

            Lap Run(params string[] command) => race.Run(command) with { Answer = Alignments(race.OutputPath) };
            heat.Enter(new(Contender.Bodkin,
                () => Run(ProcessRace.Bodkin, "index", "map", index, reads, "-m", "2", "--all", "-j", "1")));
            if (heat.WithPeers)
            {
                heat.Enter(new("bowtie",
                    () => Run("bowtie", "-v", "2", "-a", "-p", "1", "--sam", "-x", Path.Combine(folder, "index"), reads)));
            }
        },
        Target.AtLeast(5, "bowtie"));

    /// <summary>Reads from both strands of E. coli, in which one base in a hundred is drawn anew.</summary>
    private static string WriteReads(ProcessRace race, int count, int length)
    {
        var random = new Random(length);
        byte[] genome = Corpus.EColi.Bytes;
        return race.Scratch.WriteLines("reads.fq", Enumerable.Range(0, count).Select(number =>
        {
            byte[] read = genome.AsSpan(random.Next(genome.Length - length), length).ToArray();
            for (int index = 0; index < length; index++)
            {
                read[index] = random.Next(100) == 0 ? "ACGT"u8[random.Next(4)] : read[index];
            }

            Nucleotides.ReverseComplement(number % 2 == 0 ? [] : read);
            return $"@read{number}\n{Encoding.ASCII.GetString(read)}\n+\n{new string('I', length)}";
        }));
    }

    /// <summary>A digest of each alignment's read, strand, reference, position and mismatches, in any order.</summary>
    private static Answer Alignments(string sam) => File.ReadLines(sam)
        .Select(line => line.Split('\t'))
        .Where(fields => fields is [not ['@', ..], _, not "*", ..])
        .Select(fields => (fields[0], int.Parse(fields[1], null) & 16, fields[2], fields[3],
            Array.FindLast(fields, tag => tag is ['N', 'M', ':', ..])))
        .Aggregate(default(Answer), (answer, alignment) => answer.Add(alignment.GetHashCode()));
}
