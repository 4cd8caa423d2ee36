namespace Bodkin.Cli.Replacing.Edits;

/// <summary>Lines that wait to be written, in blocks that never move, so that a large hunk takes only its own size.</summary>
internal sealed class LineQueue
{
    private const int LargestSharedBlock = 1 << 20;

    private readonly Queue<ReadOnlyMemory<byte>> _full = [];
    private ReadOnlyMemory<byte> _front;
    private byte[] _last = [];
    private int _lastLength;

    /// <summary>The bytes added since the queue was last cleared.</summary>
    public int Length { get; private set; }

    /// <summary>Room for one line, which the caller fills.</summary>
    public Span<byte> Add(int length)
    {
        if (length > _last.Length - _lastLength)
        {
            _full.Enqueue(_last.AsMemory(0, _lastLength));
            _last = GC.AllocateUninitializedArray<byte>(Math.Max(length, Math.Min(2 * (Length + length), LargestSharedBlock)));
            _lastLength = 0;
        }

        (_lastLength, Length) = (_lastLength + length, Length + length);
        return _last.AsSpan(_lastLength - length, length);
    }

    /// <summary>The next lines, after all are added: some of the <paramref name="most"/> bytes, which must end a line.</summary>
    public ReadOnlySpan<byte> Take(int most)
    {
        while (_front.IsEmpty)
        {
            _front = _full.TryDequeue(out var block) ? block : _last.AsMemory(0, _lastLength);
        }

        ReadOnlySpan<byte> lines = _front.Span[..Math.Min(most, _front.Length)];
        _front = _front[lines.Length..];
        return lines;
    }

    public void Clear()
    {
        _full.Clear();
        (_front, _lastLength, Length) = (default, 0, 0);
    }
}
