namespace Bodkin.Cli.Input.Archives;

/// <summary>
/// Hands an archive to its decoder in small pieces. A decoder that meets damage drops what it unpacked from the same piece, so
/// pieces are short, and the checksum at the end comes in one of its own. So do trailing zeros, which may be padding.
/// </summary>
/// <param name="source">The archive, which this stream owns.</param>
/// <param name="trailerLength">How many bytes follow the compressed data.</param>
/// <param name="epilogue">Bytes to hand over after the archive's own.</param>
internal sealed class ArchiveFeed(Stream source, int trailerLength, ReadOnlyMemory<byte> epilogue = default)
    : FilterStream(source, PeekStream.Capacity)
{
    private const int PieceLength = 2048;
    private const int TailLength = 8;

    private readonly byte[] _tail = new byte[TailLength];
    private ReadOnlyMemory<byte> _unread;
    private bool _lastPieceWasZeros;

    /// <summary>Whether the decoder has used up the archive and asked for more.</summary>
    public bool IsPastEnd { get; private set; }

    /// <summary>The last bytes read from the archive.</summary>
    public ReadOnlySpan<byte> Tail => _tail;

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty && !IsPastEnd && !Refill())
        {
            IsPastEnd = true;
            _unread = epilogue;
        }

        int length = _unread.Length > trailerLength ? _unread.Length - trailerLength : _unread.Length;
        var piece = _unread.Span[..Math.Min(length, Math.Min(buffer.Length, PieceLength))];
        int beforeZeros = piece.TrimEnd((byte)0).Length;
        _lastPieceWasZeros = beforeZeros == 0;
        piece = _lastPieceWasZeros ? piece : piece[..beforeZeros];
        piece.CopyTo(buffer);
        _unread = _unread[piece.Length..];
        return piece.Length;
    }

    /// <summary>Whether only zeros follow the place where the decoder stopped.</summary>
    public bool RestIsPadding()
    {
        while (_lastPieceWasZeros && !_unread.Span.ContainsAnyExcept((byte)0))
        {
            if (!Refill())
            {
                return true;
            }
        }

        return false;
    }

    private bool Refill()
    {
        _unread = Buffer.AsMemory(0, Source.Read(Buffer));
        int fresh = Math.Min(_unread.Length, TailLength);
        _tail.AsSpan(fresh).CopyTo(_tail);
        _unread.Span[^fresh..].CopyTo(_tail.AsSpan(^fresh));
        return !_unread.IsEmpty;
    }
}
