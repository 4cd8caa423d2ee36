namespace Bodkin.Hashing.Words;

/// <summary>Gives room for so many integers, which need not be cleared and is never given back.</summary>
internal delegate ArraySegment<int> Allocator(int length);

/// <summary>A list in memory from an <see cref="Allocator"/>, for values that are made of integers.</summary>
internal sealed class GrowingList<T>(Allocator allocate)
    where T : unmanaged
{
    private ArraySegment<int> _room = ArraySegment<int>.Empty;

    /// <summary>Setting it drops values from the end.</summary>
    public int Count { get; set; }

    public Span<T> Values => Room[..Count];

    private static int IntsInValue => Unsafe.SizeOf<T>() / sizeof(int);

    private Span<T> Room => MemoryMarshal.Cast<int, T>(_room.AsSpan());

    /// <summary>Adds so many values, for the caller to write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int count)
    {
        if ((Count + count) * IntsInValue > _room.Count)
        {
            MoveTo(allocate(2 * (Count + count) * IntsInValue));
        }

        Count += count;
        return Room.Slice(Count - count, count);
    }

    public void Add(T value) => Extend(1)[0] = value;

    public void Add(ReadOnlySpan<T> values) => values.CopyTo(Extend(values.Length));

    /// <summary>The values in memory of their own.</summary>
    public ArraySegment<int> Copy()
    {
        ArraySegment<int> copy = allocate(Count * IntsInValue);
        _room.AsSpan(0, copy.Count).CopyTo(copy);
        return copy;
    }

    private void MoveTo(ArraySegment<int> room)
    {
        _room.AsSpan(0, Count * IntsInValue).CopyTo(room);
        _room = room;
    }
}
