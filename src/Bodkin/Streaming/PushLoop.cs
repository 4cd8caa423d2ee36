namespace Bodkin.Streaming;

/// <summary>What a search or a replacer does with the starts that a window has decided.</summary>
internal interface IWindowConsumer<T, in TTarget>
    where T : unmanaged
{
    TextWindow<T> Window { get; }

    /// <summary>Deals with every decided start, unless the target is full before that.</summary>
    void Drain(TTarget target);
}

/// <summary>The life of a push form: pieces, an end, then a fresh start for the next text.</summary>
internal sealed class PushLoop<T, TTarget>(Func<IWindowConsumer<T, TTarget>> begin)
    where T : unmanaged
{
    private IWindowConsumer<T, TTarget>? _consumer;
    private bool _isInCall;

    public void Push(ReadOnlySpan<T> piece, TTarget target)
    {
        IWindowConsumer<T, TTarget> consumer = Enter();
        consumer.Window.Push(piece, moreIsReady: false, consumer, target);
        _isInCall = false;
    }

    public void Complete(TTarget target)
    {
        IWindowConsumer<T, TTarget> consumer = Enter();
        consumer.Window.End();
        consumer.Drain(target);
        consumer.Window.Dispose();
        (_consumer, _isInCall) = (null, false);
    }

    private IWindowConsumer<T, TTarget> Enter()
    {
        // An exception leaves the flag set on purpose: part of a piece was lost, and going on would miss hits silently.
        if (_isInCall)
        {
            throw new InvalidOperationException(
                "An earlier call to Push or Complete is still running, or ended in an exception.");
        }

        _isInCall = true;
        return _consumer ??= begin();
    }
}
