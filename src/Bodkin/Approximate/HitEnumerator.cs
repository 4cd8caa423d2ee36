namespace Bodkin.Approximate;

/// <summary>
/// Walks the hits of one text without allocating. <c>foreach</c> disposes it, which returns its pooled scratch memory.
/// </summary>
/// <typeparam name="T">The text's unit: <see cref="char"/> or <see cref="byte"/>.</typeparam>
/// <typeparam name="THit">The kind of hit that the searcher gives.</typeparam>
public ref struct HitEnumerator<T, THit> : IDisposable
    where T : unmanaged
    where THit : struct
{
    private readonly ReadOnlySpan<T> _text;
    private readonly int _lease;
    private BlockRun<T, THit>? _run;
    private ReadOnlySpan<THit> _batch;

    internal HitEnumerator(ReadOnlySpan<T> text, BlockRun<T, THit> run)
    {
        _text = text;
        _run = run;
        _lease = run.Lease;
    }

    /// <summary>The hit that <see cref="MoveNext"/> last moved to.</summary>
    public THit Current { readonly get; private set; }

    /// <summary>Returns this enumerator, for <c>foreach</c>.</summary>
    public readonly HitEnumerator<T, THit> GetEnumerator() => this;

    /// <summary>Moves to the next hit, or returns false if there is none.</summary>
    /// <exception cref="ObjectDisposedException">A copy of this enumerator has finished or was disposed.</exception>
    public bool MoveNext()
    {
        if (_run is null)
        {
            return false;
        }

        ObjectDisposedException.ThrowIf(_run.Lease != _lease, typeof(HitEnumerator<T, THit>));
        if (_batch.IsEmpty && (_batch = _run.Next(_text)).IsEmpty)
        {
            Dispose();
            return false;
        }

        Current = _batch[0];
        _batch = _batch[1..];
        return true;
    }

    /// <summary>Ends the search.</summary>
    public void Dispose()
    {
        if (_run?.Lease == _lease)
        {
            _run.Return();
        }

        _run = null;
    }
}
