using Bodkin.Indexing.Sorting;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Queries;

/// <summary>The first part of a search: the <see cref="SuffixSamples"/> narrow a pattern down to a stretch of ranks.</summary>
internal readonly unsafe struct SampleSearch<T>(int length, int* suffixes, byte* samples)
    where T : unmanaged
{
    /// <summary>The most patterns that are searched together.</summary>
    public const int Lanes = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SuffixRange Bracket(ReadOnlySpan<T> pattern) => Bracket(pattern, LastBelow(pattern));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bracket<TBatch>(TBatch patterns, int first, int width, SuffixRange* ranges)
        where TBatch : IPatternBatch<T>, allows ref struct
    {
        ulong* high = stackalloc ulong[Lanes], low = stackalloc ulong[Lanes];
        nint* below = stackalloc nint[Lanes];
        for (int index = 0; index < width; index++)
        {
            (high[index], low[index]) = SuffixSamples.Key(patterns[first + index], 0);
            below[index] = 0;
        }

        for (nint size = SuffixSamples.CountFor(length); size > 1; size -= size >> 1)
        {
            nint half = size >> 1, nextHalf = (size - half) >> 1;
            for (nint index = 0; index < width; index++)
            {
                below[index] += half & -SuffixSamples.IsBelow(Sample(below[index] + half), high[index], low[index]);
                RawMemory.Prefetch(Sample(below[index] + nextHalf));
            }
        }

        for (int index = 0; index < width; index++)
        {
            ranges[index] = Bracket(patterns[first + index], (int)below[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Sample(nint index) => samples + (index * SuffixSamples.KeyBytes);

    /// <summary>
    /// The last sample below the pattern, or the first of all. Early steps stay in the cache; later ones are prefetched.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LastBelow(ReadOnlySpan<T> pattern)
    {
        (ulong high, ulong low) = SuffixSamples.Key(pattern, 0);
        nint below = 0, size = SuffixSamples.CountFor(length);
        for (nint goal = 2048; size > 1; goal = goal > 32 ? goal / 8 : 1)
        {
            for (; size > goal; size -= size >> 1)
            {
                below += (size >> 1) & -SuffixSamples.IsBelow(Sample(below + (size >> 1)), high, low);
            }

            for (nint eighths = size; size > 1 && eighths <= 8 * size; eighths += size)
            {
                RawMemory.Prefetch(Sample(below + (eighths >> 3)));
            }

            // Once few pages of suffixes are left, their addresses are translated while the samples arrive.
            for (nint part = 1; size <= 256 && part < 16; part += size > 1 ? 4 : 2)
            {
                RawMemory.Prefetch(suffixes + (below * SuffixSamples.Spacing) + (size * part * (SuffixSamples.Spacing / 16)));
            }
        }

        return (int)below;
    }

    /// <summary>
    /// The ranks after the last sample below the pattern, or from the first of all, to the first sample above it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SuffixRange Bracket(ReadOnlySpan<T> pattern, int below)
    {
        (ulong high, ulong low) = SuffixSamples.Key(pattern, byte.MaxValue);
        int count = SuffixSamples.CountFor(length), notAbove = below, above = below + 1;
        for (int step = 1; above < count && !SuffixSamples.IsAbove(Sample(above), high, low); step *= 2)
        {
            (notAbove, above) = (above, Math.Min(above + step, count));
        }

        while (above - notAbove > 1)
        {
            int middle = (notAbove + above) >>> 1;
            (notAbove, above) = SuffixSamples.IsAbove(Sample(middle), high, low) ? (notAbove, middle) : (middle, above);
        }

        int first = (below * SuffixSamples.Spacing) + Symbols.Bit(below > 0);
        return new(first, (int)Math.Min((long)above * SuffixSamples.Spacing, length));
    }
}
