using Bodkin.Engines;
using Bodkin.Indexing;
using Bodkin.Indexing.Queries;
using Bodkin.Indexing.Storage;
using Bodkin.Vectors;

namespace Bodkin.Sequences.Mapping;

/// <summary>
/// With m mismatches, one of m + 1 pieces of a read is exact: at one, ACGTAC fits only where ACG or TAC occurs. The index gives
/// the places of these seeds, and each is compared with the read: first one vector of it, then all. At worst, in a reference that
/// repeats a seed throughout, that costs reference length × read length.
/// </summary>
internal sealed unsafe class SeedSearch(StoredIndex index, SeedPlanner planner, bool keepsAll)
{
    private readonly IndexText _text = index.Text;
    private readonly SeedLookup _lookup = new(index.Text, planner);
    private readonly List<ReadAlignment> _found = [];
    private readonly List<long> _crossing = [];
    private byte[] _scratch = [];
    private int _limit;

    /// <inheritdoc cref="SeedLookup.Find"/>
    public void FindSeeds(PatternList<byte> strands, List<int> reads, int limit) => _lookup.Find(strands, reads, _limit = limit);

    /// <summary>
    /// All alignments, best first, or only the best, of the read at that place of the last lookup. Valid until the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ReadAlignment> Align(int place, ReadOnlySpan<byte> strands)
    {
        _found.Clear();
        SeedPlan plan = _lookup.Seeds.PlanOf(place);
        for (Strand strand = Strand.Plus; strand <= Strand.Minus; strand++)
        {
            for (int piece = 0; piece < plan.Pieces; piece++)
            {
                var probe = new Probe(strands, strand, plan, piece, _limit);
                (int first, int end) = _lookup.Seeds.SeedsOf(place, strand, piece);
                for (int shard = 0; shard < _text.Shards.Length; shard++)
                {
                    Screen(probe, _text.Shards[shard], _lookup.RangesIn(shard)[first..end], first);
                }

                foreach (Seam seam in _lookup.Seams)
                {
                    CheckSeam(probe, seam, first, end);
                }
            }
        }

        _found.Sort(Compare);
        return CollectionsMarshal.AsSpan(_found);
    }

    private static int Compare(ReadAlignment x, ReadAlignment y) => x.Distance != y.Distance ? x.Distance - y.Distance
        : x.Reference != y.Reference ? x.Reference - y.Reference
        : x.Offset != y.Offset ? x.Offset.CompareTo(y.Offset)
        : x.Strand - y.Strand;

    /// <summary>The first rank whose place passes the screen or is too near the shard's edge for it, or else the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* NextPassing(Probe probe, byte* text, ulong screenStarts, int* suffix, int* end)
    {
        for (; suffix < end; suffix++)
        {
            if (suffix + SeedLookup.PlacesAhead < end)
            {
                RawMemory.Prefetch(suffix + (8 * SeedLookup.PlacesAhead));
                RawMemory.Prefetch(text + suffix[SeedLookup.PlacesAhead] + probe.ScreenOffset);
            }

            long start = (long)*suffix + probe.ScreenOffset;
            if ((ulong)start >= screenStarts || probe.PassesScreen(text + start))
            {
                break;
            }
        }

        return suffix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Screen(in Probe probe, Shard shard, ReadOnlySpan<SuffixRange> ranges, int firstSeed)
    {
        byte* text = shard.StartOf(Section.Text);
        int* suffixes = (int*)shard.StartOf(Section.Suffixes);
        ulong screenStarts = (ulong)Math.Max(0, shard.Length - Probe.ScreenLength + 1);
        for (int seed = 0; seed < ranges.Length; seed++)
        {
            int* next = suffixes + ranges[seed].Start, end = suffixes + ranges[seed].End;
            for (; (next = NextPassing(probe, text, screenStarts, next, end)) < end; next++)
            {
                CheckRank(probe, firstSeed + seed, shard, (int)(next - suffixes));
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckRank(in Probe probe, int seed, Shard shard, int rank)
    {
        // A seed that runs on into the next shard is the seam's to find.
        if (shard.PositionAt(rank) is var position && position + _lookup.Seeds[seed].Length <= shard.End)
        {
            Check(probe, seed, position - probe.SeedStart);
        }
    }

    private void CheckSeam(in Probe probe, Seam seam, int firstSeed, int endSeed)
    {
        for (int seed = firstSeed; seed < endSeed; seed++)
        {
            _crossing.Clear();
            seam.Find(_lookup.Seeds[seed], _crossing);
            foreach (long position in _crossing)
            {
                Check(probe, seed, position - probe.SeedStart);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Check(in Probe probe, int seed, long start)
    {
        if (start < 0 || start + probe.Read.Length > _text.Length)
        {
            return;
        }

        ReadOnlySpan<byte> reference = _text.Read(start, probe.Read.Length, ref _scratch);
        int distance = Probe.Mismatches(probe.Read, reference, _limit);
        if (distance <= _limit && probe.Owns(_lookup.Seeds[seed], reference)
            && index.Table.At(start) is { IsLive: true } record && start + reference.Length <= record.End)
        {
            Take(new ReadAlignment(index.Table.NumberOf(record), start - record.Start, probe.Strand, distance));
        }
    }

    private void Take(ReadAlignment alignment)
    {
        if (keepsAll || _found.Count == 0)
        {
            _found.Add(alignment);
        }
        else if (Compare(alignment, _found[0]) < 0)
        {
            _found[0] = alignment;
        }
    }
}
