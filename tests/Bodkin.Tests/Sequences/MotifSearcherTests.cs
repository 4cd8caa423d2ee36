using System.Text;
using Bodkin.Approximate;
using Bodkin.Sequences;
using Bodkin.Sequences.Motifs;

namespace Bodkin.Tests.Sequences;

public sealed class MotifSearcherTests
{
    [Theory]
    [InlineData("TCTC", "GGTCtctCAAGAGA", "2+ 4+ 10-")]
    [InlineData("gaauuc", "GAATTC", "0+ 0-")]
    [InlineData("ACG", "acgu", "0+ 1-")]
    [InlineData("AAR", "AAR.AAN.AAG.AAS", "0+ 8+")]
    [InlineData("AAN", "AAR.AAN.AA-", "0+ 4+")]
    [InlineData("AAA", "NNNN", "")]
    public void Hits_follow_the_rules_of_dna(string motif, string text, string places) => Assert.Equal(
        places,
        string.Join(' ', MotifSearcher.Create(motif).FindAll(Encoding.ASCII.GetBytes(text))
            .Select(hit => $"{hit.Index}{"+-"[(int)hit.Strand]}")));

    [Theory]
    [InlineData(DistanceMetric.Mismatches)]
    [InlineData(DistanceMetric.Edits)]
    public void Hits_equal_brute_force_however_the_text_is_cut(DistanceMetric metric)
    {
        int total = 0;
        for (int seed = 0; seed < 250; seed++)
        {
            var random = new Random(seed);
            string alphabet = random.GetItems(["ACGT", "AT", "AAAAAAAC", "ACGTacgtuACGTNRy-\n"], 1)[0];
            string text = Dna.Random(random, random.Next(300), alphabet);
            var options =
                new MotifOptions { MaxDistance = random.Next(4), Metric = metric, PlusStrandOnly = random.Next(4) == 0 };
            string codes = random.GetItems(["ACGT", "AT", "AAAAc", "ACGTacgu" + Dna.Codes], 1)[0];
            string[] motifs = [.. Enumerable.Range(0, random.Next(4))
                .Select(_ => Dna.Random(random, options.MaxDistance + random.Next(1, 9), codes))];
            MotifHit[] expected = BruteForce(motifs, text, options);
            foreach (BlockLimits? limits in new BlockLimits?[] { null, new(random.Next(1, 40), random.Next(1, 200)) })
            {
                var searcher = new MotifSearcher(new MotifSet(motifs, options, limits));
                byte[] bases = Encoding.ASCII.GetBytes(text);
                Assert.True(expected.SequenceEqual(searcher.FindAll(bases)), $"seed {seed}, {limits}");
                Assert.Equal(expected.Length, searcher.Count(bases));
                Assert.Equal(
                    (expected.Length > 0, expected.FirstOrDefault()), (searcher.TryFind(bases, out MotifHit first), first));
            }

            total += expected.Length;
        }

        Assert.True(total > 3000, $"only {total} hits");
    }

    [Theory]
    [InlineData(DistanceMetric.Mismatches)]
    [InlineData(DistanceMetric.Edits)]
    public void The_parts_of_a_record_have_the_hits_of_the_whole(DistanceMetric metric)
    {
        int cuts = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            string repeat = string.Concat(Enumerable.Repeat(Dna.Random(random, random.Next(1, 4)), 150));
            string text = Dna.Random(random, random.Next(6000)) + repeat + Dna.Random(random, random.Next(300), "ACGTacgt");
            string[] motifs = [repeat[..random.Next(6, 12)], Dna.Random(random, 7)];
            var searcher = MotifSearcher.Create(motifs, new MotifOptions { MaxDistance = random.Next(3), Metric = metric });
            string lines = string.Join("\r\n", text.Chunk(random.Next(1, 200)).Select(line => new string(line)));
            string file = seed % 2 == 0 ? $">r x\n{lines}" : $"@r x\n{lines}\n+\n{new string('@', text.Length)}\n";
            var parts = new PartReader(
                SequenceReader.Create(new MemoryStream(Encoding.ASCII.GetBytes(file))), searcher.Motifs, random.Next(1, 100));
            List<MotifHit> hits = [];
            for (var batch = new SequenceBatch(1 << 20); parts.TryReadInto(batch); batch.Clear())
            {
                (int offset, int cut) = ((int)batch[0].Offset, batch[0].Cut);
                Assert.Equal("r x"u8, batch[0].Header);
                hits.AddRange(searcher.FindAll(batch[0].Bases).Where(hit => cut == 0 || hit.Index < cut)
                    .Select(hit => hit with { Index = offset + hit.Index }));
                cuts += cut > 0 ? 1 : 0;
            }

            Assert.True(searcher.FindAll(Encoding.ASCII.GetBytes(text)).SequenceEqual(hits), $"seed {seed}");
        }

        Assert.True(cuts > 1000, $"only {cuts} cuts");
    }

    [Fact]
    public void Many_primers_are_found_in_a_long_soft_masked_text()
    {
        var random = new Random(5);
        string text = Dna.Random(random, 70_000, "ACGTacgt");
        string[] motifs =
            [.. Enumerable.Range(0, 60).Select(_ => text.Substring(random.Next(69_000), 30).Remove(7, 1).Insert(7, "R"))];
        var options = new MotifOptions { MaxDistance = 1 };
        MotifHit[] hits = MotifSearcher.Create(motifs, options).FindAll(Encoding.ASCII.GetBytes(text));
        Assert.Equal(BruteForce(motifs, text, options), hits);
        Assert.Equal(motifs.Length, hits.Length);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("ACXT", "'X'")]
    [InlineData("ACŁT", "'Ł'")]
    [InlineData("AC", "would match anything")]
    public void A_bad_motif_is_named_by_its_index(string motif, string cause)
    {
        var refusal =
            Assert.Throws<ArgumentException>(() => MotifSearcher.Create(["ACGT", motif], new MotifOptions { MaxDistance = 2 }));
        Assert.StartsWith("Motif 1 ", refusal.Message);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void Codes_cover_and_complement_as_iupac_defines()
    {
        for (int pair = 0; pair < 128 * 128; pair++)
        {
            Assert.Equal(
                Dna.Covers((char)(pair / 128), (char)(pair % 128)), Nucleotides.Covers((byte)(pair / 128), (byte)(pair % 128)));
        }

        byte[] bases = Encoding.ASCII.GetBytes(Dna.Codes + "acu-x");
        Nucleotides.ReverseComplement(bases);
        Assert.Equal("x-agt" + Dna.ReverseComplement(Dna.Codes), Encoding.ASCII.GetString(bases));
    }

    private static MotifHit[] BruteForce(string[] motifs, string text, MotifOptions options)
    {
        List<MotifHit> hits = [];
        for (int motif = 0; motif < motifs.Length; motif++)
        {
            foreach (Strand strand in options.PlusStrandOnly ? [Strand.Plus] : Enum.GetValues<Strand>())
            {
                string pattern = strand == Strand.Plus ? motifs[motif] : Dna.ReverseComplement(motifs[motif]);
                var spans = options is { Metric: DistanceMetric.Edits, MaxDistance: > 0 }
                    ? Sites(pattern, text, options.MaxDistance)
                    : Occurrences(pattern, text, options.MaxDistance);
                hits.AddRange(spans.Select(span => new MotifHit(motif, span.Start, span.Length, strand, span.Distance)));
            }
        }

        return [.. hits.OrderBy(hit => (hit.Index, hit.Length, hit.Pattern, hit.Strand))];
    }

    private static IEnumerable<(int Start, int Length, int Distance)> Occurrences(string pattern, string text, int limit)
    {
        for (int start = 0; start + pattern.Length <= text.Length; start++)
        {
            int distance = 0;
            for (int index = 0; index < pattern.Length && distance <= limit; index++)
            {
                distance += Dna.Covers(pattern[index], text[start + index]) ? 0 : 1;
            }

            if (distance <= limit && !text.AsSpan(start, pattern.Length).Contains('\n'))
            {
                yield return (start, pattern.Length, distance);
            }
        }
    }

    private static List<(int Start, int Length, int Distance)> Sites(string pattern, string text, int limit)
    {
        List<(int Start, int Length, int Distance)> spans = [], taken = [];
        for (int start = 0; start < text.Length; start++)
        {
            int[] column = [.. Enumerable.Range(0, pattern.Length + 1)];
            for (int end = start; end < Math.Min(text.Length, start + pattern.Length + limit) && text[end] != '\n'; end++)
            {
                for (int row = 1, diagonal = column[0]++; row <= pattern.Length; row++)
                {
                    int changed = diagonal + (Dna.Covers(pattern[row - 1], text[end]) ? 0 : 1);
                    (diagonal, column[row]) = (column[row], Math.Min(changed, 1 + Math.Min(column[row], column[row - 1])));
                }

                spans.Add((start, end + 1 - start, column[^1]));
            }
        }

        foreach (var span in spans.Where(span => span.Distance <= limit)
            .OrderBy(span => (span.Distance, Math.Abs(span.Length - pattern.Length), span.Start, -span.Length)))
        {
            if (taken.TrueForAll(other => other.Start >= span.Start + span.Length || span.Start >= other.Start + other.Length))
            {
                taken.Add(span);
            }
        }

        return taken;
    }
}
