using Bodkin.Engines.Folding;

namespace Bodkin.Engines.Selection;

/// <summary>
/// Turns the longest key at each start into every pattern that occurs there, a batch at a time: one block can hold more
/// overlapping hits than memory does.
/// </summary>
internal sealed class OverlapExpander<T>
    where T : unmanaged
{
    private Hit[] _batch = [];

    // The keys still to report at the current start, shortest on top.
    private Hit[] _chain = [];
    private int _chained;
    private int _duplicatesDone;
    private int _candidatesDone;

    public void Reset() => (_chained, _duplicatesDone, _candidatesDone) = (0, 0, 0);

    /// <summary>The next hits of the same candidates, or none when all are out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Hit> Next(
        ReadOnlySpan<T> text, ReadOnlySpan<Hit> candidates, HitSelector<T> selector, FoldedBlock<T> block)
    {
        PatternSet<T> keys = selector.Keys;
        if (_chain.Length < keys.LongestChain)
        {
            _chain = new Hit[Math.Max(keys.LongestChain, 64)];
            _batch = new Hit[1024];
        }

        int count = 0;
        while (count < _batch.Length && (_chained > 0 || _candidatesDone < candidates.Length))
        {
            if (_chained == 0)
            {
                for (Hit key = candidates[_candidatesDone++]; key.Length > 0; key = selector.NextShorter(text, key, block))
                {
                    _chain[_chained++] = key;
                }
            }

            Hit shortest = _chain[_chained - 1];
            ReadOnlySpan<int> patterns = keys.PatternsOf(shortest.Pattern);
            _batch[count++] = shortest with { Pattern = patterns[_duplicatesDone++] };
            if (_duplicatesDone == patterns.Length)
            {
                _duplicatesDone = 0;
                _chained--;
            }
        }

        return _batch.AsSpan(0, count);
    }
}
