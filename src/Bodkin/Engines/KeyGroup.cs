namespace Bodkin.Engines;

/// <summary>The keys of a set within a range of lengths, in sorted order: what one filter is built for.</summary>
internal sealed class KeyGroup<T>
    where T : unmanaged
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KeyGroup(PatternSet<T> set, int atLeast = 1, int below = int.MaxValue)
    {
        Set = set;
        int[] starts = set.List.Starts;
        int count = 0;
        for (int key = 0; key < set.Count; key++)
        {
            count += (uint)(starts[key + 1] - starts[key] - atLeast) < (uint)(below - atLeast) ? 1 : 0;
        }

        Keys = GC.AllocateUninitializedArray<int>(count);
        for (int key = 0, member = 0; member < count; key++)
        {
            int length = starts[key + 1] - starts[key];
            if (length >= atLeast && length < below)
            {
                Keys[member++] = key;
                MinLength = Math.Min(MinLength, length);
                MaxLength = Math.Max(MaxLength, length);
            }
        }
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
