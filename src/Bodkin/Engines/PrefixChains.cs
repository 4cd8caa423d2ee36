using Bodkin.Text;

namespace Bodkin.Engines;

/// <summary>
/// Links each key, given in sorted order, to the longest shorter key that occurs wherever it does. The end edge of a prefix lies
/// inside the longer key, so it is judged once, here: a search never walks through prefixes that cannot pass.
/// </summary>
internal sealed class PrefixChains<T>(int capacity, EdgeRule edges, bool ignoreCase)
    where T : unmanaged
{
    private const int None = PatternSet<T>.None;

    // The keys that are prefixes of the latest one, itself included.
    private readonly Stack<Prefix> _open = new();

    public int[] Shorter { get; } = new int[capacity];

    public int LongestChain { get; private set; }

    /// <summary>For each key, its longest prefix whose end only the text can settle. Null if no key has one.</summary>
    public int[]? Unsettled { get; private set; }

    /// <summary>Links the key that will be added next to <paramref name="keys"/>, or returns false if it can never win.</summary>
    public bool TryAdd(PatternList<T> keys, ReadOnlySpan<T> key, int pattern, bool firstWins)
    {
        while (_open.TryPeek(out Prefix top) && !MemoryMarshal.AsBytes(key).StartsWith(MemoryMarshal.AsBytes(keys[top.Key])))
        {
            _open.Pop();
        }

        var added = new Prefix(keys.Count, pattern, Shorter: None, Unsettled: None, ChainLength: 1, EarliestRival: int.MaxValue);
        if (_open.TryPeek(out Prefix parent))
        {
            int edge = keys.LengthOf(parent.Key);
            bool settled = edges.IsSettledWithin(key, edge, ignoreCase);
            bool linked = !settled || edges.PassesEnd(key, edge);
            added = added with
            {
                Shorter = linked ? parent.Key : parent.Shorter,
                Unsettled = settled ? parent.Unsettled : parent.Key,
                ChainLength = parent.ChainLength + (linked ? 1 : 0),
                EarliestRival = linked && settled ? Math.Min(parent.EarliestRival, parent.Pattern) : parent.EarliestRival,
            };
        }

        if (firstWins && added.EarliestRival < pattern)
        {
            return false;
        }

        if (Unsettled is null && added.Unsettled != None)
        {
            Unsettled = [.. Enumerable.Repeat(None, Shorter.Length)];
        }

        Unsettled?[added.Key] = added.Unsettled;
        Shorter[added.Key] = added.Shorter;
        LongestChain = Math.Max(LongestChain, added.ChainLength);
        _open.Push(added);
        return true;
    }

    /// <summary>A key, with the lowest pattern index among the prefixes that are sure to pass wherever it occurs.</summary>
    private readonly record struct Prefix(int Key, int Pattern, int Shorter, int Unsettled, int ChainLength, int EarliestRival);
}
