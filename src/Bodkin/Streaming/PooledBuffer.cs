using System.Buffers;

namespace Bodkin.Streaming;

/// <summary>A growing buffer of pooled memory.</summary>
internal sealed class PooledBuffer<T>(int capacity) : IBufferWriter<T>, IDisposable
{
    private T[] _array = ArrayPool<T>.Shared.Rent(capacity);
    private int _length;

    public ArraySegment<T> Written => new(_array, 0, _length);

    public void Clear() => _length = 0;

    public void Advance(int count) => _length += count;

    public Span<T> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public Memory<T> GetMemory(int sizeHint = 0)
    {
        long needed = (long)_length + Math.Max(sizeHint, 1);
        if (needed > _array.Length)
        {
            // Past the largest array, the request itself throws OutOfMemoryException.
            long size = Math.Max(needed, Math.Min(2L * _array.Length, Array.MaxLength));
            T[] larger = ArrayPool<T>.Shared.Rent((int)Math.Min(size, int.MaxValue));
            Written.CopyTo(larger);
            ArrayPool<T>.Shared.Return(_array);
            _array = larger;
        }

        return _array.AsMemory(_length);
    }

    public void Dispose()
    {
        ArrayPool<T>.Shared.Return(_array);
        (_array, _length) = ([], 0);
    }
}
