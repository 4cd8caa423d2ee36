namespace Bodkin.Engines;

/// <summary>
/// Searches short and long keys apart, because a filter is only as selective as its shortest key allows: alone, one two-letter
/// word would make a filter for ten thousand long ones look at two letters.
/// </summary>
internal sealed class SplitEngine<T>(Engine<T> shortKeys, Engine<T> longKeys) : Engine<T>
    where T : unmanaged
{
    // Rough cycles to merge one candidate, for the guard.
    private const int MergeCost = 10;

    public override string Description => $"split by length into {longKeys.Description}, and {shortKeys.Description}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        // Neither part is itself split, so each needs room for one candidate a start.
        int starts = to - from;
        int longCount = longKeys.Find(text, from, to, found, state);
        int shortCount = longCount == GaveUp ? GaveUp : shortKeys.Find(text, from, to, found[starts..], state);
        if (shortCount <= 0)
        {
            return shortCount == GaveUp ? GaveUp : longCount;
        }

        if ((state.Credit -= (long)MergeCost * (longCount + shortCount)) < 0)
        {
            return GaveUp;
        }

        // The result has at most one candidate a start, so it never overtakes long ones that wait at the end of its room.
        Span<Hit> longer = found[(starts - longCount)..starts];
        found[..longCount].CopyTo(longer);
        int count = 0;
        int next = 0;
        foreach (Hit shorter in found.Slice(starts, shortCount))
        {
            while (next < longer.Length && longer[next].Index < shorter.Index)
            {
                found[count++] = longer[next++];
            }

            if (next == longer.Length || longer[next].Index != shorter.Index)
            {
                found[count++] = shorter;
            }
        }

        longer[next..].CopyTo(found[count..]);
        return count + longer.Length - next;
    }
}
