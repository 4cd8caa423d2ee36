using System.Buffers;

namespace Bodkin.Sequences;

/// <summary>A place in a stream of lines of any length, which end with LF, CRLF or CR.</summary>
internal sealed class LineCursor(Stream stream)
{
    public const int End = -1;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(64 * 1024);
    private int _position;
    private int _length;
    private bool _hasEnded;

    /// <summary>The number of the current line, from 1.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>How many bytes <see cref="TryCopy"/> has passed.</summary>
    public long Copied { get; private set; }

    /// <summary>Whether the stream's last read threw.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The next byte, or <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Peek() => _position < _length || Refill() ? _buffer[_position] : End;

    /// <summary>Passes the next byte if it is that one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Skip(int expected)
    {
        bool isThere = Peek() == expected;
        _position += isThere ? 1 : 0;
        return isThere;
    }

    /// <summary>Passes a line end if one is next. The end of the stream is one too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipLineEnd()
    {
        // A file that was converted to CRLF twice has several CRs before each LF.
        long returns = 0;
        while (Skip('\r'))
        {
            returns++;
        }

        long lines = Skip('\n') ? 1 : returns;
        Line += lines;
        return lines > 0 || Peek() == End;
    }

    /// <summary>
    /// Passes the run of such bytes that comes next and copies it, or stops when <see cref="Copied"/> reaches
    /// <paramref name="until"/>. False if the record grows too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCopy(SearchValues<byte> wanted, IByteSink? into, long until)
    {
        while (true)
        {
            var rest = _buffer.AsSpan(_position, (int)Math.Min(_length - _position, until - Copied));
            int stop = rest.IndexOfAnyExcept(wanted);
            var run = stop < 0 ? rest : rest[..stop];
            _position += run.Length;
            Copied += run.Length;
            if (into?.TryAppend(run) == false)
            {
                return false;
            }

            if (stop >= 0 || Copied == until || !Refill())
            {
                return true;
            }
        }
    }

    private bool Refill()
    {
        HasFailed = true;
        (_position, _length) = (0, _hasEnded ? 0 : stream.Read(_buffer));
        HasFailed = false;
        _hasEnded = _length == 0;
        return !_hasEnded;
    }
}
