using Bodkin.Approximate;
using Bodkin.Engines;
using Bodkin.Indexing.Queries;
using Bodkin.Indexing.Storage;
using Bodkin.Vectors;

namespace Bodkin.Sequences.Mapping;

/// <summary>Finds where the seeds of a few reads may occur, all together, so that the waits for memory overlap.</summary>
internal sealed unsafe class SeedLookup(IndexText text, SeedPlanner planner)
{
    /// <summary>How many places of one seed are asked of the memory before they are compared.</summary>
    public const int PlacesAhead = 24;

    // Screening this many places takes as long as a binary search that could rule them out.
    private const int SearchInPlaces = 96;

    private readonly List<int> _searched = [];
    private SuffixRange[] _ranges = [];
    private SuffixRange[] _found = [];
    private int _seamReach;

    public SeedList Seeds { get; } = new(planner.Letters);

    /// <summary>Where seeds cross from one shard into the next.</summary>
    public Seam[] Seams { get; private set; } = [];

    /// <summary>For each seed, a range that holds all its occurrences in the shard, and maybe other places.</summary>
    public ReadOnlySpan<SuffixRange> RangesIn(int shard) => _ranges.AsSpan(shard * Seeds.Count, Seeds.Count);

    /// <summary>
    /// Looks up the seeds of the listed reads. Each entry of <paramref name="strands"/> is a read and its reverse complement.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(PatternList<byte> strands, List<int> reads, int limit)
    {
        PrefixTable[]? tables = planner.Tables;
        Cut(strands, reads, limit, hasTables: tables is not null);
        if (Seeds.Longest > _seamReach)
        {
            _seamReach = 2 * Seeds.Longest;
            Seams = [.. text.Shards.SkipLast(1).Select((_, shard) => new Seam(text, shard, _seamReach))];
        }

        Span<SuffixRange> ranges = Buffers.Take(ref _ranges, Seeds.Count * text.Shards.Length);
        for (int shard = 0; shard < text.Shards.Length; shard++, ranges = ranges[Seeds.Count..])
        {
            FindIn(text.Shards[shard], tables?[shard], ranges[..Seeds.Count]);
            Prefetch(text.Shards[shard], ranges[..Seeds.Count]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Prefetch(Shard shard, ReadOnlySpan<SuffixRange> ranges)
    {
        byte* bases = shard.StartOf(Section.Text);
        ReadOnlySpan<int> suffixes = shard.Suffixes;
        foreach (SuffixRange range in ranges)
        {
            foreach (int position in suffixes.Slice(range.Start, Math.Min(range.Count, PlacesAhead)))
            {
                RawMemory.Prefetch(bases + position - 16);
                RawMemory.Prefetch(bases + position + 32);
            }
        }
    }

    private void Cut(PatternList<byte> strands, List<int> reads, int limit, bool hasTables)
    {
        Seeds.Clear();
        (SeedPlan plan, long loss, long losses) = (default, 0, 0);
        foreach (int read in reads)
        {
            int length = strands.LengthOf(read) / 2;
            (plan, loss) = length == plan.ReadLength ? (plan, loss) : planner.Plan(length, limit, hasTables);
            Seeds.Add(strands[read], plan);
            losses += loss;
        }

        planner.CountLoss(losses);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindIn(Shard shard, PrefixTable? table, Span<SuffixRange> ranges)
    {
        table?.Bracket(Seeds, ranges);
        _searched.Clear();
        for (int seed = 0; seed < ranges.Length; seed++)
        {
            RawMemory.Prefetch((int*)shard.StartOf(Section.Suffixes) + ranges[seed].Start);
            if (table is null || IsCrowded(shard, seed, ranges[seed].Count))
            {
                _searched.Add(seed);
            }
        }

        Span<SuffixRange> found = Buffers.Take(ref _found, _searched.Count);
        shard.Find(new Selection(Seeds, _searched), found);
        for (int index = 0; index < found.Length; index++)
        {
            ranges[_searched[index]] = found[index];
        }
    }

    // Whether a table's range holds far more than the seed's chance occurrences, as it does in a repeat or by a run of N.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCrowded(Shard shard, int seed, int places) =>
        places > SearchInPlaces && places > SearchInPlaces + ((4L * shard.Length) >> Math.Min(62, 2 * Seeds[seed].Length));

    private readonly struct Selection(SeedList seeds, List<int> numbers) : IPatternBatch<byte>
    {
        public ReadOnlySpan<byte> this[int index] => seeds[numbers[index]];
    }
}
