namespace Bodkin.Tests.Streaming;

/// <summary>
/// A stream that, like a socket, gives no more than the next piece at each read. The pieces are made as they are read.
/// </summary>
internal sealed class PieceStream(IEnumerable<byte[]> pieces) : MemoryStream
{
    private readonly PieceQueue<byte> _pieces = new(pieces);

    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count) => _pieces.Read(buffer.AsSpan(offset, count));

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await Task.Yield();
        return _pieces.Read(buffer.Span);
    }
}

/// <summary>The same for chars.</summary>
internal sealed class PieceReader(IEnumerable<char[]> pieces) : TextReader
{
    private readonly PieceQueue<char> _pieces = new(pieces);

    public override int Read(Span<char> buffer) => _pieces.Read(buffer);

    public override async ValueTask<int> ReadAsync(Memory<char> buffer, CancellationToken cancellationToken = default)
    {
        await Task.Yield();
        return _pieces.Read(buffer.Span);
    }
}

internal sealed class PieceQueue<T>(IEnumerable<T[]> pieces)
{
    private readonly IEnumerator<T[]> _pieces = pieces.GetEnumerator();
    private ReadOnlyMemory<T> _rest;

    public int Read(Span<T> buffer)
    {
        while (_rest.IsEmpty && _pieces.MoveNext())
        {
            _rest = _pieces.Current;
        }

        int count = Math.Min(buffer.Length, _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        return count;
    }
}
