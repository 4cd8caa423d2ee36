namespace Bodkin.Engines;

/// <summary>
/// Keeps a filter linear. Each unit of text earns the filter as much credit as the fallback would spend on it; when confirming
/// candidates has used that up, the fallback takes over, and the filter is tried again after a growing number of blocks.
/// </summary>
/// <remarks>
/// Until the fallback exists, all searches together may also overspend by the cost of building it. So a short bad stretch never
/// builds it, and many or long ones cost at most twice what building it at once would have.
/// </remarks>
internal sealed class GuardedEngine<T>(Engine<T> filter, Func<Engine<T>> buildFallback, long buildCost, int creditPerUnit)
    : Engine<T>
    where T : unmanaged
{
    // A failed retry wastes at most one block's credit, which is then under 2% of the work.
    private const int LongestStreak = 64;

    // A retry first has to get through this share of a block, so that on a text that is bad throughout it wastes little.
    private const int TrialShare = 16;

    private Engine<T>? _fallback;
    private object? _building;
    private long _overspent;

    public override string Description => filter.Description;

    public override FirstFinder<T> ForShortTexts => filter.ForShortTexts;

    // Unlike Lazy, this tries again if building once ran out of memory.
    private Engine<T> Fallback => LazyInitializer.EnsureInitialized(ref _fallback, ref _building, buildFallback);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        if (state.FallbackBlocks > 0)
        {
            state.FallbackBlocks--;
            return Fallback.Find(text, from, to, found, state);
        }

        int trialEnd = from + 1 + ((to - from - 1) / TrialShare);
        bool failsTrial = state.FallbackStreak > 0 && Filter(text, from, trialEnd, found, state) == GaveUp;
        int count = failsTrial ? GaveUp : Filter(text, from, to, found, state);
        if (count != GaveUp)
        {
            state.FallbackStreak = 0;
            return count;
        }

        state.FallbackBlocks = state.FallbackStreak = Math.Clamp(2 * state.FallbackStreak, 1, LongestStreak);
        return Fallback.Find(text, from, to, found, state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Filter(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        long loan = Volatile.Read(ref _fallback) is not null ? 0 : Math.Max(0, buildCost - Volatile.Read(ref _overspent));
        state.Credit += loan + ((long)(to - from) * Math.Max(creditPerUnit, state.FallbackCycles));
        int count = filter.Find(text, from, to, found, state);
        if (loan > 0 && state.Credit < loan)
        {
            Interlocked.Add(ref _overspent, loan - state.Credit);
        }

        state.Credit = Math.Clamp(state.Credit - loan, 0, ScanState<T>.Allowance);
        return count;
    }
}
