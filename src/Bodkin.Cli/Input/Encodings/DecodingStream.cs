using System.Runtime.ExceptionServices;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Encodings;

/// <summary>A stream's text as UTF-8. It owns the stream.</summary>
internal sealed class DecodingStream(Stream source, TextEncoding encoding)
    : FilterStream(source, StoredCapacity * (1 + TextEncoding.MostGrowth))
{
    private const int StoredCapacity = 32 * 1024;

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

    private void DecodeMore()
    {
        int count = 0;
        try
        {
            count = Source.Read(Buffer.AsSpan(_undecoded..StoredCapacity));
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            // The bytes held back for a character that never ended are decoded first.
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        _ended = count == 0;
        var stored = Buffer.AsSpan(0, _undecoded + count);
        var (read, written) = encoding.Decode(stored, Buffer.AsSpan(StoredCapacity), _ended);
        stored[read..].CopyTo(Buffer);
        _undecoded = stored.Length - read;
        _decoded = Buffer.AsMemory(StoredCapacity, written);
    }
}
