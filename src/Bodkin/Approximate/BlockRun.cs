namespace Bodkin.Approximate;

/// <summary>One search in progress: goes over a text block by block, and holds the hits of one block at a time.</summary>
internal abstract class BlockRun<T, THit>
    where T : unmanaged
    where THit : struct
{
    // A search for the first hit starts with a small block, so that it does little past it.
    private const int FirstBlock = 1 << 13;

    // A run whose buffers have held more than this is left to the collector, and not kept for the thread's next search.
    private const int MostKept = 1 << 19;

    [ThreadStatic]
    private static Stack<BlockRun<T, THit>>? t_idle;

    private BlockLimits _limits;
    private int _position;
    private int _end;
    private int _block;
    private int _peak;

    /// <summary>Changes when the run is returned, so that a stale copy of an enumerator can tell.</summary>
    public int Lease { get; private set; }

    protected List<THit> Hits { get; } = [];

    /// <summary>The next hits, valid until the next call; none at the end.</summary>
    public ReadOnlySpan<THit> Next(ReadOnlySpan<T> text)
    {
        Hits.Clear();
        while (Hits.Count == 0 && _position < _end)
        {
            int length = Math.Min(_block, _end - _position);
            int room = length == 1 ? int.MaxValue : _limits.Candidates;
            int candidates = Search(text, _position, _position + length, room);
            _peak = Math.Max(_peak, Math.Max(candidates, length));
            if (candidates > room)
            {
                _block = Math.Max(1, length / 8);
                continue;
            }

            _position += length;
            _block = candidates < room / 8 ? (int)Math.Min(4L * _block, _limits.Length) : _block;
        }

        return CollectionsMarshal.AsSpan(Hits);
    }

    public long Count(ReadOnlySpan<T> text)
    {
        long count = 0;
        for (int batch; (batch = Next(text).Length) > 0;)
        {
            count += batch;
        }

        Return();
        return count;
    }

    public THit[] FindAll(ReadOnlySpan<T> text)
    {
        List<THit>? all = null;
        for (ReadOnlySpan<THit> batch; !(batch = Next(text)).IsEmpty;)
        {
            (all ??= []).AddRange(batch);
        }

        Return();
        return all is null ? [] : [.. all];
    }

    public bool TryFind(ReadOnlySpan<T> text, out THit hit)
    {
        _block = Math.Min(_block, FirstBlock);
        ReadOnlySpan<THit> batch = Next(text);
        hit = batch.IsEmpty ? default : batch[0];
        Return();
        return !batch.IsEmpty;
    }

    public void Return()
    {
        Lease++;
        Release();
        if (_peak <= MostKept)
        {
            (t_idle ??= new()).Push(this);
        }
    }

    /// <summary>A run that this thread has returned, with its buffers. Each kind of hit has one kind of run.</summary>
    protected static BlockRun<T, THit>? TakeIdle() => t_idle is { Count: > 0 } idle ? idle.Pop() : null;

    protected void Start(BlockLimits limits, int from, int to) =>
        (_limits, _position, _end, _block) = (limits, from, to, limits.Length);

    /// <summary>
    /// Searches one block, adds to <see cref="Hits"/>, and returns how many candidates it had to hold. Past
    /// <paramref name="room"/> it gives up and changes nothing, and a shorter block is tried.
    /// </summary>
    protected abstract int Search(ReadOnlySpan<T> text, int from, int to, int room);

    /// <summary>Lets go of the searcher.</summary>
    protected abstract void Release();
}
