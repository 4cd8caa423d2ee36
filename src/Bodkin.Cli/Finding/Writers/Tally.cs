using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Output;
using Bodkin.Engines;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>Counts hits by pattern. Each worker has one.</summary>
internal sealed class Tally(int patternCount) : IHitWriter
{
    private readonly long[] _counts = new long[patternCount];

    public void Write(Place place, in FoundHit hit, ReadOnlySpan<byte> text, LineRole role) => _counts[hit.Pattern]++;

    /// <summary>Prints the sums, most frequent first and otherwise in the order of the patterns.</summary>
    public static void Print(Tally[] tallies, PatternList<byte> patterns, OutputBuffer output, bool asJson)
    {
        List<(long Count, int Pattern)> rows = [];
        for (int pattern = 0; pattern < patterns.Count; pattern++)
        {
            long count = 0;
            foreach (var tally in tallies)
            {
                count += tally._counts[pattern];
            }

            if (count > 0)
            {
                rows.Add((count, pattern));
            }
        }

        rows.Sort((a, b) => a.Count != b.Count ? b.Count.CompareTo(a.Count) : a.Pattern - b.Pattern);
        foreach (var (count, pattern) in rows)
        {
            PrintRow(count, pattern, patterns, output, asJson);
        }
    }

    public static void PrintRow(long count, int pattern, PatternList<byte> patterns, OutputBuffer output, bool asJson)
    {
        if (asJson)
        {
            output.Write("{\"count\":"u8);
            output.WriteNumber(count);
            output.Write(",\"pattern\":"u8);
            output.WriteNumber(pattern);
            output.Write(",\"text\":"u8);
            output.WriteJsonString(patterns[pattern]);
            output.Write((byte)'}');
        }
        else
        {
            output.WriteNumber(count);
            output.Write((byte)'\t');
            output.WriteText(patterns[pattern]);
        }

        output.EndLine();
    }
}
