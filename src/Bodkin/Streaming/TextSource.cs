namespace Bodkin.Streaming;

/// <summary>A stream of bytes or a reader of chars, read straight into a window.</summary>
internal abstract class TextSource<T>
    where T : unmanaged
{
    /// <summary>Whether all of the text is there to be read, as in a file, so that no read waits on a writer.</summary>
    protected abstract bool IsStored { get; }

    public void Fill(TextWindow<T> window) => Append(window, Read(window.GetRoom(TextWindow<T>.BlockLength)));

    public async ValueTask FillAsync(TextWindow<T> window, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        Append(window, await ReadAsync(window.GetRoom(TextWindow<T>.BlockLength), token).ConfigureAwait(false));
    }

    /// <summary>
    /// Has the next block searched where it lies, if that can be done; if not, it is to be read. The arguments never change.
    /// </summary>
    public virtual bool TryLend(HitBatcher<T> hits, List<StreamHit> batch) => false;

    protected abstract int Read(Memory<T> room);

    protected abstract ValueTask<int> ReadAsync(Memory<T> room, CancellationToken token);

    private void Append(TextWindow<T> window, int count)
    {
        window.Append(count, moreIsReady: IsStored && count == TextWindow<T>.BlockLength);
        if (count == 0)
        {
            window.End();
        }
    }
}

internal class StreamSource(Stream stream) : TextSource<byte>
{
    protected Stream Stream { get; } = stream;

    protected override bool IsStored => Stream.CanSeek;

    // A subclass of MemoryStream may read something other than its array.
    public static StreamSource ForSearch(Stream stream) =>
        stream.GetType() == typeof(MemoryStream) ? new MemorySource((MemoryStream)stream) : new StreamSource(stream);

    // The overload for arrays is the one that every stream implements; the default for spans would copy.
    protected override int Read(Memory<byte> room)
    {
        MemoryMarshal.TryGetArray<byte>(room, out ArraySegment<byte> array);
        return Stream.Read(array.Array!, array.Offset, array.Count);
    }

    protected override ValueTask<int> ReadAsync(Memory<byte> room, CancellationToken token) => Stream.ReadAsync(room, token);
}

internal sealed class ReaderSource(TextReader reader) : TextSource<char>
{
    protected override bool IsStored => reader is StringReader or StreamReader { BaseStream.CanSeek: true };

    protected override int Read(Memory<char> room) => reader.Read(room.Span);

    protected override ValueTask<int> ReadAsync(Memory<char> room, CancellationToken token) => reader.ReadAsync(room, token);
}
