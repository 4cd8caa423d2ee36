using Bodkin.Engines;
using Bodkin.Indexing.Queries;
using Bodkin.Threading;

namespace Bodkin.Indexing.Storage;

/// <summary>An occurrence at a position of the index's text.</summary>
internal readonly record struct Occurrence(int Pattern, long Position, int Length);

/// <summary>
/// Counts and locates patterns in all shards and across their seams. The length of a range of suffixes is a count as it stands,
/// unless the shard holds replaced text or the pattern holds a separator: then each occurrence is looked at.
/// </summary>
internal sealed class Occurrences(IndexText text, DocumentTable table, PatternList<byte> patterns)
{
    private const int PatternsAtOnce = 4096;

    // Positions are sorted a slice of a shard at a time: few at first, for a caller who soon stops, and never too many to hold.
    private const long FirstSlice = 1 << 14;
    private const long LargestSlice = 1 << 23;

    private readonly int _longest = LongestOf(patterns);
    private readonly List<long> _crossing = [];

    public static long[] Count(IndexText text, DocumentTable table, PatternList<byte> patterns, int threads)
    {
        long[] counts = new long[patterns.Count];
        int jobs = Math.Clamp(patterns.Count / PatternsAtOnce, 1, threads);
        Jobs.Run(jobs, threads, job => new Occurrences(text, table, patterns).Count(FirstOf(job), FirstOf(job + 1), counts));
        return counts;

        int FirstOf(int job) => (int)((long)patterns.Count * job / jobs);
    }

    /// <summary>Every occurrence, ordered by position, length and pattern.</summary>
    public IEnumerable<Occurrence> Locate()
    {
        int[] order = [.. Enumerable.Range(0, patterns.Count).OrderBy(patterns.LengthOf)];
        var ranges = new SuffixRange[patterns.Count];
        List<long> keys = [];
        long wanted = FirstSlice;
        for (int number = 0; number < text.Shards.Length; number++)
        {
            var (shard, seam) = (text.Shards[number], new Seam(text, number, _longest));
            shard.Find(new Batch(patterns, 0), ranges);
            long total = Math.Max(1, ranges.Sum(range => (long)range.Count));
            for (long from = shard.Base, to; from < shard.End; from = to)
            {
                to = Math.Min(shard.End, from + 1 + (shard.Length * wanted / total));
                Gather(shard, seam, ranges, order, (from, to), keys);
                wanted = Math.Min(to < shard.End ? wanted * 8 : wanted, LargestSlice);
                foreach (long key in keys)
                {
                    yield return new(order[(int)key], shard.Base + (key >> 32), patterns.LengthOf(order[(int)key]));
                }
            }
        }
    }

    private static int LongestOf(PatternList<byte> patterns)
    {
        int longest = 1;
        for (int pattern = 0; pattern < patterns.Count; pattern++)
        {
            longest = Math.Max(longest, patterns.LengthOf(pattern));
        }

        return longest;
    }

    private void Count(int from, int to, long[] counts)
    {
        var ranges = new SuffixRange[Math.Min(to - from, PatternsAtOnce)];
        for (int number = 0; number < text.Shards.Length; number++)
        {
            var seam = new Seam(text, number, _longest);
            for (int first = from; first < to; first += ranges.Length)
            {
                Count(text.Shards[number], seam, first, ranges.AsSpan(0, Math.Min(ranges.Length, to - first)), counts);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(Shard shard, Seam seam, int first, Span<SuffixRange> ranges, long[] counts)
    {
        shard.Find(new Batch(patterns, first), ranges);
        bool isAllLive = table.IsReplaced(shard) == false;
        for (int index = 0; index < ranges.Length; index++)
        {
            var pattern = patterns[first + index];
            bool mayJoin = pattern.Contains(FileFormat.Separator);
            long count = isAllLive && !mayJoin ? ranges[index].Count : 0;
            for (int rank = ranges[index].Start; (mayJoin || !isAllLive) && rank < ranges[index].End; rank++)
            {
                count += Counts(shard.PositionAt(rank), pattern.Length, mayJoin) ? 1 : 0;
            }

            foreach (long position in Crossing(seam, pattern))
            {
                count += Counts(position, pattern.Length, mayJoin) ? 1 : 0;
            }

            counts[first + index] += count;
        }
    }

    /// <summary>Sorts the occurrences that start in a slice, each as its place in the shard above its pattern's turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(Shard shard, Seam seam, SuffixRange[] ranges, int[] order, (long From, long To) slice, List<long> keys)
    {
        keys.Clear();
        for (int turn = 0; turn < order.Length; turn++)
        {
            var pattern = patterns[order[turn]];
            var range = ranges[order[turn]];
            bool mayJoin = pattern.Contains(FileFormat.Separator);
            var crossing = Crossing(seam, pattern);
            for (int index = -crossing.Length; index < range.Count; index++)
            {
                long position = index < 0 ? crossing[~index] : shard.PositionAt(range.Start + index);
                if ((ulong)(position - slice.From) < (ulong)(slice.To - slice.From) && Counts(position, pattern.Length, mayJoin))
                {
                    keys.Add(((position - shard.Base) << 32) + turn);
                }
            }
        }

        keys.Sort();
    }

    private Span<long> Crossing(Seam seam, ReadOnlySpan<byte> pattern)
    {
        _crossing.Clear();
        seam.Find(pattern, _crossing);
        return CollectionsMarshal.AsSpan(_crossing);
    }

    private bool Counts(long position, int length, bool mayJoin) =>
        !table.IsReplaced(position) && (!mayJoin || position + length <= table.At(position).End);

    private readonly struct Batch(PatternList<byte> patterns, int first) : IPatternBatch<byte>
    {
        public ReadOnlySpan<byte> this[int index] => patterns[first + index];
    }
}
