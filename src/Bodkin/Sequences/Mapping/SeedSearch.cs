using System.Numerics;
using System.Runtime.Intrinsics;
using Bodkin.Approximate;
using Bodkin.Engines;
using Bodkin.Indexing;
using Bodkin.Indexing.Queries;
using Bodkin.Indexing.Storage;
using Bodkin.Vectors;

namespace Bodkin.Sequences.Mapping;

/// <summary>
/// With m mismatches, one of m + 1 pieces of a read is exact: at one, ACGTAC fits only where ACG or TAC occurs. The index gives
/// the places of these seeds, and each is compared with the whole read. At worst, in a reference that repeats a seed throughout,
/// that costs reference length × read length.
/// </summary>
internal sealed unsafe class SeedSearch(StoredIndex index, SeedPlanner planner)
{
    // How many places of one seed are asked of the memory before they are compared.
    private const int PlacesAhead = 12;

    private readonly IndexText _text = index.Text;
    private readonly SeedList _seeds = new(planner);
    private readonly List<long> _crossing = [];
    private SuffixRange[] _ranges = [];
    private Seam[] _seams = [];
    private byte[] _scratch = [];
    private int _seamReach;
    private int _limit;

    /// <summary>
    /// Looks up the seeds of the listed reads. Each entry of <paramref name="strands"/> is a read and its reverse complement.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSeeds(PatternList<byte> strands, List<int> reads, int limit)
    {
        _limit = limit;
        _seeds.Clear();
        int longest = 0;
        foreach (int read in reads)
        {
            longest = Math.Max(longest, _seeds.Add(strands[read], limit));
        }

        if (longest > _seamReach)
        {
            _seamReach = 2 * longest;
            _seams = [.. _text.Shards.SkipLast(1).Select((_, shard) => new Seam(_text, shard, _seamReach))];
        }

        Span<SuffixRange> ranges = Buffers.Take(ref _ranges, _seeds.Count * _text.Shards.Length);
        foreach (Shard shard in _text.Shards)
        {
            shard.Find(_seeds.Patterns, ranges[.._seeds.Count]);
            Prefetch(shard, ranges[.._seeds.Count]);
            ranges = ranges[_seeds.Count..];
        }
    }

    /// <summary>
    /// Fills an empty list with all alignments, best first, or only the best, of the read at that place of the last lookup.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Align(int place, ReadOnlySpan<byte> strands, List<ReadAlignment> found, bool keepsAll)
    {
        int length = strands.Length / 2;
        (SeedPlan plan, int first, int end) = _seeds.OfRead(place);
        for (int seed = first; seed < end; seed++)
        {
            (Strand strand, int piece) = _seeds.OriginOf(seed);
            var probe = new Probe(strands.Slice((int)strand * length, length), strand, plan, piece, found, keepsAll);
            for (int shard = 0; shard < _text.Shards.Length; shard++)
            {
                CheckRange(probe, _text.Shards[shard], _ranges[(shard * _seeds.Count) + seed]);
            }

            foreach (Seam seam in _seams)
            {
                CheckSeam(probe, seam, _seeds.Patterns[seed]);
            }
        }

        found.Sort(Compare);
    }

    private static int Compare(ReadAlignment x, ReadAlignment y) => x.Distance != y.Distance ? x.Distance - y.Distance
        : x.Reference != y.Reference ? x.Reference - y.Reference
        : x.Offset != y.Offset ? x.Offset.CompareTo(y.Offset)
        : x.Strand - y.Strand;

    private static void Prefetch(Shard shard, ReadOnlySpan<SuffixRange> ranges)
    {
        byte* text = shard.StartOf(Section.Text);
        ReadOnlySpan<int> suffixes = shard.Suffixes;
        foreach (SuffixRange range in ranges)
        {
            foreach (int position in suffixes.Slice(range.Start, Math.Min(range.Count, PlacesAhead)))
            {
                RawMemory.Prefetch(text + position - 32);
                RawMemory.Prefetch(text + position + 32);
            }
        }
    }

    /// <summary>The count, or some number above the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Mismatches(ReadOnlySpan<byte> read, ReadOnlySpan<byte> reference, int limit)
    {
        int count = 0, done = 0;
        for (; done <= read.Length - Vector128<byte>.Count && count <= limit; done += Vector128<byte>.Count)
        {
            var equal = Vector128.Equals(Vector128.Create(read[done..]), Vector128.Create(reference[done..]));
            count += BitOperations.PopCount((~equal).ExtractMostSignificantBits());
        }

        for (; done < read.Length && count <= limit; done++)
        {
            count += read[done] != reference[done] ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRange(in Probe probe, Shard shard, SuffixRange range)
    {
        for (int rank = range.Start; rank < range.End; rank++)
        {
            if (rank < range.End - PlacesAhead)
            {
                RawMemory.Prefetch(shard.StartOf(Section.Text) + shard.Suffixes[rank + PlacesAhead] - probe.SeedStart);
            }

            long start = shard.PositionAt(rank) - probe.SeedStart;
            if (start < shard.Base || start + probe.Read.Length > shard.End)
            {
                CheckAcrossShards(probe, start);
            }
            else
            {
                Check(probe, start, shard.Text.Slice((int)(start - shard.Base), probe.Read.Length));
            }
        }
    }

    private void CheckSeam(in Probe probe, Seam seam, ReadOnlySpan<byte> seed)
    {
        _crossing.Clear();
        seam.Find(seed, _crossing);
        foreach (long position in _crossing)
        {
            CheckAcrossShards(probe, position - probe.SeedStart);
        }
    }

    private void CheckAcrossShards(in Probe probe, long start)
    {
        if (start >= 0 && start + probe.Read.Length <= _text.Length)
        {
            Check(probe, start, _text.Read(start, probe.Read.Length, ref _scratch));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(in Probe probe, long start, ReadOnlySpan<byte> reference)
    {
        if (Mismatches(probe.Read, reference, _limit) is var distance && distance <= _limit)
        {
            Take(probe, start, reference, distance);
        }
    }

    private void Take(in Probe probe, long start, ReadOnlySpan<byte> reference, int distance)
    {
        // An alignment belongs to the first piece that keeps to its allowance.
        for (int piece = 0, length = probe.Plan.SeedLength; piece < probe.Piece; piece++)
        {
            int allowance = probe.Plan.AllowanceOf(piece);
            if (Mismatches(probe.Read.Slice(piece * length, length), reference[(piece * length)..], allowance) <= allowance)
            {
                return;
            }
        }

        StoredDocument record = index.Table.At(start);
        if (!record.IsLive || start + reference.Length > record.End)
        {
            return;
        }

        var alignment = new ReadAlignment(index.Table.NumberOf(record), start - record.Start, probe.Strand, distance);
        if (probe.KeepsAll || probe.Found.Count == 0)
        {
            probe.Found.Add(alignment);
        }
        else if (Compare(alignment, probe.Found[0]) < 0)
        {
            probe.Found[0] = alignment;
        }
    }

    /// <summary>One seed of one strand of a read, and where its alignments go.</summary>
    private readonly ref struct Probe(
        ReadOnlySpan<byte> read, Strand strand, SeedPlan plan, int piece, List<ReadAlignment> found, bool keepsAll)
    {
        public ReadOnlySpan<byte> Read { get; } = read;

        public Strand Strand => strand;

        public int SeedStart => piece * plan.SeedLength;

        public SeedPlan Plan => plan;

        public int Piece => piece;

        public List<ReadAlignment> Found => found;

        public bool KeepsAll => keepsAll;
    }
}
