namespace Bodkin.Engines;

/// <summary>The keys of a set within a range of lengths, in sorted order: what one filter is built for.</summary>
internal sealed class KeyGroup<T>
    where T : unmanaged
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KeyGroup(PatternSet<T> set, int atLeast = 1, int below = int.MaxValue)
    {
        Set = set;
        int[] keys = GC.AllocateUninitializedArray<int>(set.Count);
        int count = 0;
        for (int key = 0; key < keys.Length; key++)
        {
            int length = set.List.LengthOf(key);
            if (length >= atLeast && length < below)
            {
                keys[count++] = key;
                MinLength = Math.Min(MinLength, length);
                MaxLength = Math.Max(MaxLength, length);
            }
        }

        Keys = count == keys.Length ? keys : keys[..count];
    }

    public PatternSet<T> Set { get; }

    public int[] Keys { get; }

    public int Count => Keys.Length;

    public int MinLength { get; } = int.MaxValue;

    public int MaxLength { get; }

    /// <summary>How often each low byte is expected in the text.</summary>
    public double[] LowByteFrequencies => field ??= KeyStatistics.LowByteFrequencies(this);

    /// <summary>The members in order of length.</summary>
    public int[] ShortestFirst => field ??= [.. Enumerable.Range(0, Count).OrderBy(member => this[member].Length)];

    public ReadOnlySpan<T> this[int member] => Set[Keys[member]];
}
