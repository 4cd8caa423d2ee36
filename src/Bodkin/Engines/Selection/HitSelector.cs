using Bodkin.Engines.Folding;
using Bodkin.Text;

namespace Bodkin.Engines.Selection;

/// <summary>
/// Applies the edge rule and the match kind to a block's candidates, in place. Each method returns how many remain.
/// </summary>
internal sealed unsafe class HitSelector<T>(PatternSet<T> keys, EdgeRule edges)
    where T : unmanaged
{
    public PatternSet<T> Keys => keys;

    public EdgeRule Edges => edges;

    /// <summary>Drops those that start before <paramref name="resume"/>, which moves to the end of each one kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int KeepLeftmost(Span<Hit> candidates, ref int resume)
    {
        int next = resume;
        fixed (Hit* first = candidates)
        {
            // Where hits are dense no branch could predict which are kept, so there is none.
            Hit* kept = first;
            for (Hit* candidate = first, end = first + candidates.Length; candidate < end; candidate++)
            {
                (int key, int start, int length) = *candidate;
                int keep = (next - start - 1) >> 31;
                next ^= (next ^ (start + length)) & keep;
                *kept = new Hit(key, start, length);
                kept = (Hit*)((byte*)kept + (sizeof(Hit) & keep));
            }

            resume = next;
            return (int)(kept - first);
        }
    }

    /// <summary>Keeps at each start the best key whose edges pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int KeepPassing(ReadOnlySpan<T> text, Span<Hit> candidates, FoldedBlock<T> block)
    {
        EdgeRule rule = edges;
        int kept = 0;
        foreach (Hit candidate in candidates)
        {
            if (!rule.PassesStart(text, candidate.Index))
            {
                continue;
            }

            Hit best = rule.PassesEnd(text, candidate.End) ? candidate : NextShorter(text, candidate, block);
            if (best.Length > 0)
            {
                candidates[kept++] = keys.NeedsRanking ? Earliest(text, best, block) : best;
            }
        }

        return kept;
    }

    /// <summary>Replaces each key by the first pattern that it stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NamePatterns(Span<Hit> candidates)
    {
        foreach (ref Hit candidate in candidates)
        {
            candidate = candidate with { Pattern = keys.FirstPatternOf(candidate.Pattern) };
        }
    }

    /// <summary>The next shorter key at the same start whose end passes; of length 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Hit NextShorter(ReadOnlySpan<T> text, Hit candidate, FoldedBlock<T> block)
    {
        for (int key = keys.Shorter(candidate.Pattern); key != PatternSet<T>.None; key = keys.Shorter(key))
        {
            int length = block.OriginalLength(candidate.Index, keys.List.LengthOf(key));
            if (edges.IsNone || edges.PassesEnd(text, candidate.Index + length))
            {
                return new Hit(key, candidate.Index, length);
            }
        }

        return default;
    }

    private Hit Earliest(ReadOnlySpan<T> text, Hit longest, FoldedBlock<T> block)
    {
        Hit best = longest;
        for (int key = keys.Rival(longest.Pattern); key != PatternSet<T>.None; key = keys.Rival(key))
        {
            if (keys.FirstPatternOf(key) < keys.FirstPatternOf(best.Pattern))
            {
                var rival = new Hit(key, longest.Index, block.OriginalLength(longest.Index, keys.List.LengthOf(key)));
                best = edges.PassesEnd(text, rival.End) ? rival : best;
            }
        }

        return best;
    }
}
