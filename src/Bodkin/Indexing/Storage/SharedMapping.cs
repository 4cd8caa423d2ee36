namespace Bodkin.Indexing.Storage;

/// <summary>
/// Counts who is reading the mapped files, so that disposing an index never unmaps them under a query, which would end the
/// process. A safe handle does that counting, and also unmaps an index that nobody disposed.
/// </summary>
internal sealed class SharedMapping(IndexText text) : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => false;

    /// <exception cref="ObjectDisposedException">The index is disposed.</exception>
    public Lease Use()
    {
        ObjectDisposedException.ThrowIf(IsClosed, typeof(StoredIndex));
        bool added = false;
        DangerousAddRef(ref added);
        return new(this);
    }

    /// <summary>Holds the mapping for each step of a sequence, so one that is dropped halfway holds nothing.</summary>
    public IEnumerable<T> Guard<T>(IEnumerable<T> sequence)
    {
        using var steps = sequence.GetEnumerator();
        while (Step())
        {
            yield return steps.Current;
        }

        bool Step()
        {
            using var use = Use();
            return steps.MoveNext();
        }
    }

    protected override bool ReleaseHandle()
    {
        text.Dispose();
        return true;
    }

    public readonly struct Lease(SharedMapping mapping) : IDisposable
    {
        public void Dispose() => mapping.DangerousRelease();
    }
}
