using System.Security.Cryptography;
using Bodkin.Bench.Peers;
using Bodkin.Hashing;
using Bodkin.Vectors;
using static Bodkin.Bench.Peers.PeerEntries;

namespace Bodkin.Bench.Suites;

/// <summary>Content-defined chunking: how fast the cuts are found, and how much they save.</summary>
internal static class ChunkSuite
{
    private const string Gear = "gear hash";

    public static Suite Speed => new(
        "Finding cuts",
        Unit.GigabytesPerSecond,
        [BareReadName, Gear],
        [
            Cuts("code", Corpus.Code, 4),
            Cuts("code", Corpus.Code, 16),
            Cuts("code", Corpus.Code, 64),
            Cuts("binary", Corpus.Binary, 16),
        ])
    { AtBothWidths = true };

    // The cost is the inverse of the saving, so that the ratio is that of the savings.
    public static Suite Saving => new(
        "Bytes saved on four edited copies of a source archive, with as many chunks on both sides",
        new Unit("% saved", cost => 100 / cost),
        [Gear],
        [Saves("kernel", 3, 4), Saves("kernel", 3, 16), Saves("fs", 10, 16), Saves("fs", 10, 64)]);

    private static Race Cuts(string name, Corpus corpus, int kibibytes) => new(
        $"chunk/cuts-{name}-{kibibytes:00}k",
        $"{name}, chunks of {kibibytes} KiB",
        heat =>
        {
            var race = new TextRace<byte>(heat, corpus.Bytes);
            var chunker = Chunker.Create(kibibytes << 10);
            int[] withoutVectors = new Chunker(chunker.AverageSize, vectorBits: 0).FindCuts(corpus.Bytes);
            heat.Plan = VectorWidth.Describe(VectorWidth.Widest);
            race.Enter(Contender.Bodkin, data => Summary(chunker.FindCuts(data)), Summary(withoutVectors));
            race.EnterBareRead();
            if (heat.WithPeers)
            {
                var gear = GearChunker.Making(withoutVectors.Length, corpus.Bytes);
                race.Enter(Gear, data => Summary(gear.FindCuts(data)), Summary(gear.FindCuts(corpus.Bytes)));
            }
        },
        Target.AtLeast(0.7, BareReadName),
        Target.AtLeast(4, Gear));

    private static Race Saves(string folder, int oneIn, int kibibytes) => new(
        $"chunk/saves-{folder}-{kibibytes:00}k",
        $"Linux's `{folder}`, one file in {oneIn} edited each time, chunks of {kibibytes} KiB",
        heat =>
        {
            byte[] data = SourceArchives.EditedCopies(folder, oneIn);
            int[] cuts = Chunker.Create(kibibytes << 10).FindCuts(data);
            EnterSaving(heat, Contender.Bodkin, data, cuts);
            if (heat.WithPeers)
            {
                EnterSaving(heat, Gear, data, GearChunker.Making(cuts.Length, data).FindCuts(data));
            }
        },
        Target.AtLeast(0.98, Gear));

    private static void EnterSaving(Heat heat, string name, byte[] data, int[] cuts) =>
        heat.Enter(new(name, () => Deduplicate(data, cuts)) { Note = $"{cuts.Length:N0} chunks", Expected = new(data.Length) });

    private static Lap Deduplicate(byte[] data, int[] cuts)
    {
        HashSet<string> seen = [];
        (long saved, int start) = (0, 0);
        foreach (int end in cuts)
        {
            saved += seen.Add(Convert.ToBase64String(SHA256.HashData(data.AsSpan(start..end)))) ? 0 : end - start;
            start = end;
        }

        return new((double)data.Length / saved, new(start));
    }

    private static Answer Summary(int[] cuts)
    {
        Answer answer = default;
        foreach (int cut in cuts)
        {
            answer = answer.Add(cut);
        }

        return answer;
    }
}
