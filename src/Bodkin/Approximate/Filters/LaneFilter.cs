using Bodkin.Approximate.Alignment;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Filters;

/// <summary>Runs a vector kernel over each block, once for each of its patterns.</summary>
internal abstract class LaneFilter(LanePattern[] patterns)
{
    /// <summary>How many characters before a block its spans can depend on.</summary>
    public int Lead { get; } = patterns.Max(pattern => pattern.Lead);

    /// <summary>How many characters the kernel reads for each block beyond the block itself.</summary>
    public abstract long Overhead { get; }

    public static LaneFilter Create(LanePattern[] patterns, bool edits, int vectorBits) => vectorBits switch
    {
        512 => Create<Vec512>(patterns, edits),
        256 => Create<Vec256>(patterns, edits),
        128 => Create<Vec128>(patterns, edits),
        0 => Create<VecScalar>(patterns, edits),
        _ => throw new ArgumentOutOfRangeException(nameof(vectorBits)),
    };

    /// <summary>
    /// Adds ranges for the ends in (from, to], both boundaries. It may stop once there are more than it has room for.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find<T>(Query query, ReadOnlySpan<T> text, int from, int to, LaneScratch scratch, List<EndRange> ranges, int room)
        where T : unmanaged
    {
        SymbolBlock block = scratch.Block;
        block.Load(query.Alphabet, text, from, to, Lead);
        scratch.PrepareMarks();
        Prepare(scratch);
        for (int index = 0; index < patterns.Length && ranges.Count <= room; index++)
        {
            LanePattern pattern = patterns[index];
            Mark(pattern, scratch);

            // Verifying a gap this short costs less than reading the pattern's length again.
            int gap = query.Slack + 2 + (query.Patterns.LengthOf(pattern.Pattern) / (2 * (query.Limit + 1)));
            for (int next = scratch.TakeMark(); next >= 0;)
            {
                (int first, int last) = (next, next);
                while ((next = scratch.TakeMark()) >= 0 && next - last <= gap)
                {
                    last = next;
                }

                (first, last) = (block.EndOf(query.Alphabet, text, first), block.EndOf(query.Alphabet, text, last));
                ranges.Add(new EndRange(pattern.Pattern, first, last, pattern.IsExact));
            }
        }
    }

    /// <summary>Does the work on a block that all patterns share.</summary>
    protected virtual void Prepare(LaneScratch scratch)
    {
    }

    protected abstract void Mark(LanePattern pattern, LaneScratch scratch);

    private static LaneFilter Create<TVector>(LanePattern[] patterns, bool edits)
        where TVector : struct, IVector<TVector> =>
        edits ? new MyersLanes<TVector>(patterns) : new MismatchLanes<TVector>(patterns);
}
