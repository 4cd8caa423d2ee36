using System.Buffers;

namespace Bodkin.Engines.Selection;

/// <summary>
/// One search in progress: feeds a text to an engine block by block. Runs are pooled per thread, with their buffers.
/// </summary>
internal sealed class SearchRun<T>
    where T : unmanaged
{
    // Blocks start small, so that a search for the first hit does little past it, and double up to a size at which a block's
    // fixed costs vanish and its text still fits a cache, and which the automaton's lanes divide evenly.
    private const int FirstBlock = 512;
    private const int LargestBlock = 43_520;

    // Each lane of the automaton reads a key's length twice, so long keys get longer blocks.
    private const int KeysPerLongBlock = 256;
    private const int LargestLongBlock = 1 << 18;

    // Beyond the caches, each block's start leaves the memory idle for a tenth of its time, so blocks with few hits grow further.
    private const int UncachedText = 1 << 22;
    private const int LargestSparseBlock = 4 * LargestBlock;
    private const int SparseHits = 256;

    [ThreadStatic]
    private static SearchRun<T>? t_idle;

    private readonly ScanState<T> _ownState = new();
    private readonly OverlapExpander<T> _expander = new();
    private ScanState<T>? _carriedState;
    private SearchRun<T>? _nextIdle;
    private Hit[] _found = [];
    private Plan<T>? _plan;
    private HitSelector<T>? _selector;
    private Pick _pick;
    private int _position;
    private int _to;
    private int _block;
    private int _unexpanded;

    /// <summary>Changes when the run is returned, so that a stale copy of an enumerator can tell.</summary>
    public int Lease { get; private set; }

    private ScanState<T> State => _carriedState ?? _ownState;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SearchRun<T> Rent(Plan<T> plan, HitSelector<T> selector, Pick pick, int from, int to)
    {
        ref SearchRun<T>? idle = ref t_idle;
        SearchRun<T> run = idle ?? new SearchRun<T>();
        idle = run._nextIdle;
        run._plan = plan;
        run._selector = selector;
        run._pick = pick == Pick.Everything && !selector.Keys.HasSharedStarts ? Pick.EveryStart : pick;
        run._block = FirstBlock;
        run._ownState.Reset();
        run.MoveTo(from, to);
        return run;
    }

    /// <summary>
    /// Makes this run one stretch of a longer search, with what the engines have learnt and spent on the others.
    /// </summary>
    public void Carry(ScanState<T> state)
    {
        state.Folded.Forget();
        (_carriedState, _block) = (state, LargestBlock);
    }

    /// <summary>Goes on with other starts of the same text, keeping what the engines have learnt and spent.</summary>
    public void MoveTo(int from, int to) => (_position, _to, _unexpanded) = (from, to, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Return()
    {
        if (_found.Length > RoomFor(LargestBlock))
        {
            Resize(0);
        }

        Lease++;
        (_plan, _selector, _carriedState) = (null, null, null);
        ref SearchRun<T>? idle = ref t_idle;
        _nextIdle = idle;
        idle = this;
    }

    /// <summary>
    /// The next hits, valid until the next call; none at the end. Unless they are named, they may hold keys for patterns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Hit> Next(ReadOnlySpan<T> text, bool named = true)
    {
        HitSelector<T> selector = _selector!;
        while (true)
        {
            if (_unexpanded > 0)
            {
                ReadOnlySpan<Hit> batch = _expander.Next(text, _found.AsSpan(0, _unexpanded), selector, State.Folded);
                if (!batch.IsEmpty)
                {
                    return batch;
                }

                _unexpanded = 0;
            }

            if (_position >= _to)
            {
                return [];
            }

            Span<Hit> hits = NextBlock(text, selector);
            if (_pick == Pick.Everything)
            {
                _unexpanded = hits.Length;
                _expander.Reset();
            }
            else if (!hits.IsEmpty)
            {
                selector.NamePatterns(named ? hits : []);
                return hits;
            }
        }
    }

    // An engine needs two candidates a start, and folding can make a block half as long again, and finish a character.
    private static int RoomFor(int starts) => (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)((3 * starts) + 16));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Hit> NextBlock(ReadOnlySpan<T> text, HitSelector<T> selector)
    {
        // Every block reads a hit's length past its end, so none is shorter than that: this keeps the search linear.
        int starts = Math.Min(_to - _position, Math.Max(_block, _plan!.MaxHitLength));
        if (_found.Length < RoomFor(starts))
        {
            // After the first block it grows at once: each step would be a large allocation, and bring a full collection nearer.
            Resize(RoomFor(Math.Max(starts, _found.Length == 0 ? FirstBlock : Math.Min(_to - _position, LargestBlock))));
        }

        int resume = _position;
        _position += starts;
        Span<Hit> hits = _found.AsSpan(0, _plan.Engine.Find(text, resume, _position, _found, State));
        int largest = hits.Length < SparseHits && _to - resume > UncachedText ? LargestSparseBlock : LargestBlock;
        _block = (int)Math.Min(2 * _block, Math.Clamp((long)KeysPerLongBlock * _plan.MaxHitLength, largest, LargestLongBlock));
        if (!hits.IsEmpty && !selector.Edges.IsNone)
        {
            hits = hits[..selector.KeepPassing(text, hits, State.Folded)];
        }

        if (!hits.IsEmpty && _pick == Pick.Leftmost)
        {
            hits = hits[..HitSelector<T>.KeepLeftmost(hits, ref resume)];
            _position = Math.Max(_position, resume);
        }

        return hits;
    }

    // The buffers for very long patterns go back to the shared pool, which lets them go when memory is short.
    private void Resize(int length)
    {
        if (_found.Length > 0)
        {
            ArrayPool<Hit>.Shared.Return(_found);
        }

        _found = ArrayPool<Hit>.Shared.Rent(length);
    }
}
