using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Finding.Windows;

/// <summary>
/// The windows of a stream. They are those that <see cref="FileWindows"/> would cut, except on a live pipe, where a window ends
/// with whatever has arrived.
/// </summary>
/// <param name="text">The stream.</param>
/// <param name="shape">The windows' shape.</param>
/// <param name="isLive">Whether a read may wait for another process.</param>
/// <param name="lineEnd">The byte that no hit crosses, if there is one.</param>
internal sealed class StreamWindows(Stream text, WindowShape shape, bool isLive, byte? lineEnd) : IWindowSource
{
    // What the next window starts with: its margin, then text that was read but is in no body yet.
    private byte[] _carry = [];
    private int _carryLength;
    private int _from;
    private long _offset;

    public bool IsSequential => true;

    public void Fill(Window window, long index)
    {
        int fullBody = isLive ? shape.Capacity - shape.Margin : (int)(((index + 1) * shape.Size) - _offset);
        var buffer = window.Buffer.AsSpan(0, fullBody + shape.Margin);
        _carry.AsSpan(0, _carryLength).CopyTo(buffer);
        int length = _carryLength;
        int to = -1;
        Exception? failure = null;
        try
        {
            while (to < 0 && text.Read(buffer[length..]) is > 0 and var count)
            {
                length += count;
                to = isLive ? LiveCut(buffer[..length], count)
                    : length == buffer.Length ? WindowShape.Align(buffer, fullBody) : -1;
            }
        }
        catch (Exception caught) when (FileError.Is(caught))
        {
            failure = caught;
        }

        window.Set(_offset, length, _from, to < 0 ? length : to, isLast: to < 0);
        window.Failure = failure;
        if (to >= 0)
        {
            Carry(buffer[..length], to, isLive ? LiveContext(buffer[..to]) : fullBody - shape.Margin);
        }
    }

    /// <summary>
    /// After the last line end among the fresh bytes; in a long line, a margin before their end; or -1 to read on.
    /// </summary>
    private int LiveCut(ReadOnlySpan<byte> read, int fresh)
    {
        if (lineEnd is { } end && read[^fresh..].LastIndexOf(end) is >= 0 and var last)
        {
            int to = read.Length - fresh + last + 1;
            if (read.Length - to <= shape.Size)
            {
                return to;
            }
        }

        return read.Length - _from >= 2 * shape.Margin ? WindowShape.Align(read, read.Length - shape.Margin) : -1;
    }

    private int LiveContext(ReadOnlySpan<byte> done) => Math.Max(0, done.Length - (done[^1] == lineEnd ? 1 : shape.Margin));

    private void Carry(ReadOnlySpan<byte> read, int to, int start)
    {
        _carryLength = read.Length - start;
        if (_carry.Length < _carryLength)
        {
            _carry = new byte[Math.Min(2 * _carryLength, shape.Capacity)];
        }

        read[start..].CopyTo(_carry);
        _from = to - start;
        _offset += start;
    }
}
