using System.Runtime.ExceptionServices;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input;

/// <summary>Lets a stream's first bytes be examined before they are read. It owns the stream.</summary>
internal sealed class PeekStream(Stream source) : FilterStream(source, Capacity)
{
    public const int Capacity = 64 * 1024;

    private int _start;
    private int _end;
    private bool _ended;
    private ExceptionDispatchInfo? _failure;

    /// <summary>The bytes that have been peeked at and not yet read.</summary>
    public ReadOnlySpan<byte> Head => Buffer.AsSpan(_start.._end);

    /// <summary>Adds one read's worth to <see cref="Head"/>. False if the stream has ended or the head is full.</summary>
    public bool PeekMore()
    {
        if (_ended || _end == Capacity)
        {
            return false;
        }

        int count = 0;
        try
        {
            count = Source.Read(Buffer.AsSpan(_end..Capacity));
        }
        catch (Exception failure) when (FileError.Is(failure) && _end > 0)
        {
            // What came before the damage is read first.
            _failure = ExceptionDispatchInfo.Capture(failure);
        }

        _end += count;
        _ended = count == 0;
        return !_ended;
    }

    /// <summary>Whether the stream starts with these bytes. It waits for more only while they could still follow.</summary>
    public bool StartsWith(ReadOnlySpan<byte> prefix)
    {
        while (Head.Length < prefix.Length && prefix.StartsWith(Head) && PeekMore())
        {
        }

        return Head.StartsWith(prefix);
    }

    public void Skip(int count) => _start += count;

    public override int Read(Span<byte> buffer)
    {
        if (_start == _end)
        {
            _failure?.Throw();
            return _ended ? 0 : Source.Read(buffer);
        }

        int count = Math.Min(buffer.Length, _end - _start);
        Head[..count].CopyTo(buffer);
        _start += count;
        return count;
    }
}
