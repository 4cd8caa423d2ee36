using System.Buffers;

namespace Bodkin.Streaming;

/// <summary>Writes the edited text to a buffer writer, with one call to it for many short stretches.</summary>
internal ref struct WriterSink<T>(IBufferWriter<T> output, long limit = long.MaxValue) : IEditSink<T>
{
    // Writers that hand out pooled segments should not be asked for huge ones.
    private const int LargestRequest = 4096;

    private Span<T> _room;
    private int _used;
    private long _flushed;

    public readonly bool IsFull => _flushed + _used >= limit;

    public void Keep(ReadOnlySpan<T> text) => Write(text);

    public void Replace(ReadOnlySpan<T> text, ReadOnlySpan<T> replacement) => Write(replacement);

    /// <summary>Hands over what is written. It must be called last.</summary>
    public void Flush()
    {
        if (_used > 0)
        {
            output.Advance(_used);
        }

        _flushed += _used;
        _used = 0;
        _room = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ReadOnlySpan<T> text)
    {
        if (text.TryCopyTo(_room[_used..]))
        {
            _used += text.Length;
        }
        else
        {
            WriteToNewRoom(text);
        }
    }

    private void WriteToNewRoom(ReadOnlySpan<T> text)
    {
        while (!text.IsEmpty)
        {
            Flush();
            _room = output.GetSpan(Math.Min(text.Length, LargestRequest));
            _used = Math.Clamp(_room.Length, 1, text.Length); // A writer that gives no room fails the copy; it must not spin.
            text[.._used].CopyTo(_room);
            text = text[_used..];
        }
    }
}
