namespace Bodkin.Hashing.Words;

/// <summary>A list of integers in memory from an <see cref="Allocator"/>.</summary>
internal sealed class GrowingList(Allocator allocate)
{
    private ArraySegment<int> _room = ArraySegment<int>.Empty;

    public int Count { get; private set; }

    public Span<int> Values => _room.AsSpan(0, Count);

    public void Clear() => Count = 0;

    /// <summary>Adds so many values, for the caller to write.</summary>
    public Span<int> Extend(int count)
    {
        if (Count + count > _room.Count)
        {
            ArraySegment<int> larger = allocate(2 * (Count + count));
            Values.CopyTo(larger);
            _room = larger;
        }

        Count += count;
        return Values[^count..];
    }

    /// <summary>The values in memory of their own.</summary>
    public ArraySegment<int> Copy()
    {
        ArraySegment<int> copy = allocate(Count);
        Values.CopyTo(copy);
        return copy;
    }
}
