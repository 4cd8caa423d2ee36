using Bodkin.Engines.Selection;

namespace Bodkin;

/// <summary>
/// Walks the hits of one text without allocating. <c>foreach</c> disposes it, which returns its pooled scratch memory.
/// </summary>
/// <typeparam name="T">The text's unit: <see cref="char"/> or <see cref="byte"/>.</typeparam>
public ref struct HitEnumerator<T> : IDisposable
    where T : unmanaged
{
    private readonly ReadOnlySpan<T> _text;
    private readonly int _lease;
    private SearchRun<T>? _run;
    private ReadOnlySpan<Hit> _batch;
    private int _next;

    internal HitEnumerator(ReadOnlySpan<T> text, SearchRun<T> run)
    {
        _text = text;
        _run = run;
        _lease = run.Lease;
    }

    /// <summary>The hit that <see cref="MoveNext"/> last moved to.</summary>
    public Hit Current { readonly get; private set; }

    /// <summary>Returns this enumerator, for <c>foreach</c>.</summary>
    public readonly HitEnumerator<T> GetEnumerator() => this;

    /// <summary>Moves to the next hit, or returns false if there is none.</summary>
    /// <exception cref="ObjectDisposedException">A copy of this enumerator has finished or was disposed.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (_run is null)
        {
            return false;
        }

        ObjectDisposedException.ThrowIf(_run.Lease != _lease, typeof(HitEnumerator<T>));
        if (_next == _batch.Length)
        {
            _batch = _run.Next(_text);
            _next = 0;
            if (_batch.IsEmpty)
            {
                Dispose();
                return false;
            }
        }

        Current = _batch[_next++];
        return true;
    }

    /// <summary>Ends the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (_run?.Lease == _lease)
        {
            _run.Return();
        }

        _run = null;
    }
}
