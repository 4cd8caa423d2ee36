using Bodkin.Streaming;

namespace Bodkin;

/// <summary>
/// Searches one text that arrives in pieces. The hits are those of the whole text wherever it is cut, even inside a character.
/// It is for one thread at a time. If a callback throws, every later call throws <see cref="InvalidOperationException"/>.
/// </summary>
/// <typeparam name="T">The text's unit: <see cref="char"/> or <see cref="byte"/>.</typeparam>
public sealed class PushScanner<T>
    where T : unmanaged
{
    private readonly PushLoop<T, Action<StreamHit>> _loop;

    internal PushScanner(Searcher<T> searcher) => _loop = new(() => new HitBatcher<T>(searcher));

    /// <summary>Adds a piece to the text, and reports in order the hits that no later piece can change.</summary>
    /// <param name="piece">The next units. Their memory is not needed once the call returns.</param>
    /// <param name="onHit">Called for each hit.</param>
    public void Push(ReadOnlySpan<T> piece, Action<StreamHit> onHit)
    {
        ArgumentNullException.ThrowIfNull(onHit);
        _loop.Push(piece, onHit);
    }

    /// <summary>Ends the text and reports its remaining hits. The next piece begins a new text, at offset 0.</summary>
    /// <param name="onHit">Called for each hit.</param>
    public void Complete(Action<StreamHit> onHit)
    {
        ArgumentNullException.ThrowIfNull(onHit);
        _loop.Complete(onHit);
    }
}
