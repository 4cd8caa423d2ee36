using System.Buffers;
using System.Runtime.ExceptionServices;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>A stream's text as UTF-8. It owns the stream.</summary>
internal sealed class DecodingStream(Stream source, TextEncoding encoding) : ReadOnlyStream
{
    private const int StoredCapacity = 32 * 1024;

    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(StoredCapacity * (1 + TextEncoding.MostGrowth));
    private Memory<byte> _decoded;
    private int _undecoded;
    private bool _ended;
    private ExceptionDispatchInfo? _failure;

    public override int Read(Span<byte> buffer)
    {
        while (_decoded.IsEmpty && !_ended)
        {
            DecodeMore();
        }

        if (_decoded.IsEmpty)
        {
            _failure?.Throw();
        }

        int count = Math.Min(buffer.Length, _decoded.Length);
        _decoded.Span[..count].CopyTo(buffer);
        _decoded = _decoded[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (_buffer.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = [];
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private void DecodeMore()
    {
        int count = 0;
        try
        {
            count = source.Read(_buffer.AsSpan(_undecoded..StoredCapacity));
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            // The bytes held back for a character that never ended are decoded first.
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        _ended = count == 0;
        var stored = _buffer.AsSpan(0, _undecoded + count);
        var (read, written) = encoding.Decode(stored, _buffer.AsSpan(StoredCapacity), _ended);
        stored[read..].CopyTo(_buffer);
        _undecoded = stored.Length - read;
        _decoded = _buffer.AsMemory(StoredCapacity, written);
    }
}
