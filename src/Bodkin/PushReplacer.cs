using System.Buffers;
using Bodkin.Streaming;

namespace Bodkin;

/// <summary>
/// Replaces in one text that arrives in pieces, holding back only what could still become a hit. The output is that of the whole
/// text wherever it is cut. It is for one thread at a time. If a callback or the output throws, every later call throws
/// <see cref="InvalidOperationException"/>.
/// </summary>
/// <typeparam name="T">The text's unit: <see cref="char"/> or <see cref="byte"/>.</typeparam>
public sealed class PushReplacer<T>
    where T : unmanaged
{
    private readonly PushLoop<T, IBufferWriter<T>> _loop;

    internal PushReplacer(Replacer<T> replacer) => _loop = new(() => new WindowRewriter<T>(replacer));

    /// <summary>Adds a piece to the text, and writes the output that no later piece can change.</summary>
    /// <param name="piece">The next units. Their memory is not needed once the call returns.</param>
    /// <param name="output">Where to write. It must not hand out the piece's memory.</param>
    public void Push(ReadOnlySpan<T> piece, IBufferWriter<T> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        _loop.Push(piece, output);
    }

    /// <summary>Ends the text and writes what was held back. The next piece begins a new text.</summary>
    /// <param name="output">Where to write.</param>
    public void Complete(IBufferWriter<T> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        _loop.Complete(output);
    }
}
