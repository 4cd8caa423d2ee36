using Bodkin.Approximate;
using Bodkin.Bench.Peers;

namespace Bodkin.Bench.Suites;

/// <summary>One pattern with edits in DNA. Bodkin counts all hits; Edlib finds the ends of the best only.</summary>
internal static class ApproximateSuite
{
    private const string Peer = "Edlib";

    public static Suite Suite => new(
        "Edits in DNA",
        Unit.GigabytesPerSecond,
        [Peer],
        [
            .. ((int[])[20, 30, 50, 100, 1000]).Select(length => Edits(length, 3)),
            .. ((int[])[20, 40, 100, 300, 1000]).Select(length => Edits(length, length / 20)),
        ]);

    private static Race Edits(int length, int edits) => new(
        $"edits/{Race.Label(length)}-{edits:00}",
        $"{length:N0} bases, up to {edits} edit{(edits == 1 ? "" : "s")}",
        heat => Enter(new(heat, Corpus.Dna.Bytes), Mutant(length, edits), edits),
        Target.AtLeast(15, Peer));

    // From the start of the text, so that the part that Edlib is given has a hit too.
    private static byte[] Mutant(int length, int edits)
    {
        var random = new Random(length + edits);
        List<byte> bases = [.. Corpus.Dna.Bytes.AsSpan(random.Next(100_000), length)];
        for (int pair = 0; pair < edits / 2; pair++)
        {
            bases.RemoveAt(random.Next(length));
            bases.Insert(random.Next(length), "ACGT"u8[random.Next(4)]);
        }

        return [.. bases];
    }

    private static void Enter(TextRace<byte> race, byte[] pattern, int edits)
    {
        var searcher = ApproximateSearcher.Create(pattern, new() { MaxDistance = edits });
        race.Heat.Plan = searcher.Plan;
        race.Enter(Contender.Bodkin, text => new(searcher.Count(text)));
        if (race.Heat.WithPeers)
        {
            var everyEnd = ApproximateSearcher.Create(pattern, searcher.Options with { Kind = MatchKind.Overlapping });
            race.EnterPeer(Peer, text => Edlib.BestEnds(pattern, text, edits), text => BestEnds(everyEnd.FindAll(text)));
        }
    }

    private static Answer BestEnds(ApproximateHit[] hits)
    {
        int least = hits.Min(hit => hit.Distance);
        return hits.Where(hit => hit.Distance == least).Aggregate(default(Answer), (sum, hit) => sum.Add(hit.End + least));
    }
}
