using System.Buffers;

namespace Bodkin.Hashing;

/// <summary>Reads a stream a chunk at a time. Made by <see cref="Chunker.CreateReader"/>. One thread uses it at a time.</summary>
public sealed class ChunkReader : IDisposable
{
    // Large enough to make the system calls cheap, and small enough to stay in the processor's cache.
    private const int SmallestRead = 256 << 10;

    private readonly Chunker _chunker;
    private readonly Stream _stream;
    private byte[] _buffer;
    private int _start;
    private int _end;
    private long _nextOffset;
    private bool _hasEnded;

    internal ChunkReader(Chunker chunker, Stream stream)
    {
        _chunker = chunker;
        _stream = stream;
        _buffer = ArrayPool<byte>.Shared.Rent(chunker.MaxSize + Math.Max(chunker.MaxSize, SmallestRead));
    }

    /// <summary>Where the chunk that was read last starts, in bytes from where the stream stood at first.</summary>
    public long Offset { get; private set; }

    private bool NeedsBytes => !_hasEnded && _end - _start <= _chunker.MaxSize;

    /// <summary>The next chunk, or nothing at the end. Its bytes are valid until the reader is used again or disposed.</summary>
    public ReadOnlyMemory<byte> Read()
    {
        ObjectDisposedException.ThrowIf(_buffer.Length == 0, this);
        while (NeedsBytes)
        {
            Accept(_stream.Read(MakeRoom().Span));
        }

        return Take();
    }

    /// <inheritdoc cref="Read"/>
    public async ValueTask<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_buffer.Length == 0, this);
        cancellationToken.ThrowIfCancellationRequested();
        while (NeedsBytes)
        {
            Accept(await _stream.ReadAsync(MakeRoom(), cancellationToken).ConfigureAwait(false));
        }

        return Take();
    }

    /// <summary>Gives back the buffer. The stream stays open.</summary>
    public void Dispose()
    {
        if (_buffer.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = [];
        }
    }

    private Memory<byte> MakeRoom()
    {
        if (_end == _buffer.Length)
        {
            _buffer.AsSpan(_start).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
        }

        return _buffer.AsMemory(_end);
    }

    private void Accept(int count)
    {
        _end += count;
        _hasEnded = count == 0;
    }

    private ReadOnlyMemory<byte> Take()
    {
        ReadOnlyMemory<byte> chunk = _buffer.AsMemory(_start, _chunker.FirstLength(_buffer.AsSpan(_start.._end)));
        Offset = _nextOffset;
        _nextOffset += chunk.Length;
        _start += chunk.Length;
        return chunk;
    }
}
