namespace Bodkin.Engines;

/// <summary>
/// Keeps a filter linear. Each unit of text earns the filter as much credit as the fallback would spend on it; when confirming
/// candidates has used that up, the fallback takes over, and the filter is tried again after a growing number of blocks.
/// </summary>
/// <remarks>
/// Until the fallback exists, a search may also overspend by the cost of building it. So a short bad stretch never builds it,
/// and a long one costs at most twice what building it at once would have.
/// </remarks>
internal sealed class GuardedEngine<T>(Engine<T> filter, Func<Engine<T>> buildFallback, long buildCost, int creditPerUnit) : Engine<T>
    where T : unmanaged
{
    // Lets a burst of hits through, such as a line of dashes.
    private const int Allowance = 4096;

    // A failed retry wastes at most one block's credit, which is then under 2% of the work.
    private const int LongestStreak = 64;

    private readonly Lazy<Engine<T>> _fallback = new(buildFallback);

    public Engine<T> Filter => filter;

    public override string Description => filter.Description;

    public override long FindFirst(ReadOnlySpan<T> text) => filter.FindFirst(text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        if (state.FallbackBlocks > 0)
        {
            state.FallbackBlocks--;
            return _fallback.Value.Find(text, from, to, found, state);
        }

        long reserve = Allowance + (_fallback.IsValueCreated ? 0 : buildCost);
        state.Credit = (state.IsFresh ? reserve : Math.Clamp(state.Credit, 0, reserve)) + ((long)(to - from) * creditPerUnit);
        state.IsFresh = false;
        int count = filter.Find(text, from, to, found, state);
        if (count != GaveUp)
        {
            state.FallbackStreak = 0;
            return count;
        }

        state.FallbackBlocks = state.FallbackStreak = Math.Clamp(2 * state.FallbackStreak, 1, LongestStreak);
        return _fallback.Value.Find(text, from, to, found, state);
    }
}
