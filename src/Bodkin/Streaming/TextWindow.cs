using System.Buffers;

namespace Bodkin.Streaming;

/// <summary>
/// The part of an endless text that a search still needs. Units come in at the back; the starts whose hits can no longer change
/// are handed out as a range; what lies behind them is dropped. Streams, readers and the push forms all run on it.
/// </summary>
/// <remarks>
/// With the patterns <c>pin-42</c> and <c>pin-4242</c>, the window <c>a pin-42</c> hands out the starts 0 and 1. Start 2 stays
/// open until the next unit shows which pattern wins.
/// </remarks>
internal sealed unsafe class TextWindow<T>(Searcher<T> searcher) : IDisposable
    where T : unmanaged
{
    /// <summary>
    /// Units taken in at a time: enough to spread the cost of a call, few enough to be searched while in cache.
    /// </summary>
    public static readonly int BlockLength = (128 << 10) / Unsafe.SizeOf<T>();

    // Deciding after every tiny piece could cost text length × pattern length, so it is paid for in steps that the text earns.
    // Ordinary text spends a few steps a unit, and the opening credit covers a thousand misses of a thousand units each.
    private const int CreditPerUnit = 64;
    private const int OpeningCredit = 1 << 20;

    // Below this, copying a piece costs less than searching its seam apart.
    private const int ShortestLentPiece = 4096;

    // The end of so long a piece may not be in the cache, so it is looked at after the rest, though that takes one more search.
    private const int ShortestColdPiece = 32 << 10;

    /// <summary>A start this far from the end is decided, whatever follows.</summary>
    private readonly int _reach = searcher.MaxHitLength + Searcher<T>.EdgeContext;

    private readonly OpenStartFinder<T> _openStarts = new(searcher);
    private T[] _buffer = [];

    /// <summary>The pinned piece that stands in for the buffer during a <see cref="Push"/>.</summary>
    private T* _lent;
    private int _length;
    private int _from;
    private int _decided;
    private long _credit = OpeningCredit;
    private bool _moreIsReady;

    public ReadOnlySpan<T> Text => _lent is null ? _buffer.AsSpan(0, _length) : new Span<T>(_lent, _length);

    /// <summary>The place of <see cref="Text"/> in the whole text.</summary>
    public long Offset { get; private set; }

    /// <summary>Whether <see cref="Text"/> is the caller's memory, and not a copy that has just come through the cache.</summary>
    public bool IsLent => _lent is not null;

    public bool HasEnded { get; private set; }

    /// <summary>Room for the next units, to be followed by <see cref="Append"/>. It can move <see cref="Text"/>.</summary>
    public Memory<T> GetRoom(int length)
    {
        if (_buffer.Length - _length < length)
        {
            DropDecided(length);
        }

        return _buffer.AsMemory(_length, length);
    }

    /// <summary>Takes in units that were written to <see cref="GetRoom"/>.</summary>
    /// <param name="count">How many.</param>
    /// <param name="moreIsReady">Whether what follows comes without a wait, so that nobody gains from an early decision.</param>
    public void Append(int count, bool moreIsReady)
    {
        _length += count;
        _credit += (long)CreditPerUnit * count;
        _moreIsReady = moreIsReady;
    }

    /// <summary>Copies in units. See <see cref="Append"/>.</summary>
    public void Take(ReadOnlySpan<T> units, bool moreIsReady = false)
    {
        units.CopyTo(GetRoom(units.Length).Span);
        Append(units.Length, moreIsReady);
    }

    /// <summary>
    /// Takes in a piece and has a consumer drain it. A long one is searched where it lies, and only its two ends are copied,
    /// or what remains if the consumer pauses. After an exception the window must not be used.
    /// </summary>
    public void Push<TTarget>(ReadOnlySpan<T> piece, bool moreIsReady, IWindowConsumer<T, TTarget> consumer, TTarget target)
    {
        // Two reaches decide every start before the piece, and enough in it that no edge looks back past its beginning.
        int seam = _from == _length && searcher.Edges.IsNone ? 0 : 2 * _reach;
        int copied = piece.Length < Math.Max(ShortestLentPiece, 4 * _reach) ? piece.Length : seam;
        if (copied > 0)
        {
            Take(piece[..copied], moreIsReady || copied < piece.Length);
            consumer.Drain(target);
        }

        if (copied == piece.Length)
        {
            return;
        }

        if (_from < _length - _reach)
        {
            // The consumer paused in the seam, so it still needs what lies before the piece.
            Take(piece[copied..], moreIsReady);
            return;
        }

        fixed (T* units = piece)
        {
            MoveOrigin(_length - copied);
            _lent = units;
            Append(piece.Length - copied, moreIsReady: true);
            if (piece.Length >= ShortestColdPiece)
            {
                consumer.Drain(target);
            }

            _moreIsReady = moreIsReady;
            consumer.Drain(target);
            DropDecided(room: 0);
            _lent = null;
        }
    }

    /// <summary>Marks the end of the text, which decides every start.</summary>
    public void End() => HasEnded = true;

    /// <summary>
    /// The next starts to search in <see cref="Text"/>, to be followed by <see cref="ResumeAt"/>. False asks for more text.
    /// </summary>
    public bool TryGetDecided(out int from, out int to)
    {
        if (_from >= _decided)
        {
            _decided = Decide();
        }

        (from, to) = (_from, _decided);
        return from < to;
    }

    /// <summary>
    /// Records that every start before an index is dealt with. A hit that reaches past the range takes it further.
    /// </summary>
    public void ResumeAt(int index) => _from = index;

    /// <summary>Gives the buffer back to its pool.</summary>
    public void Dispose() => SwapBuffer([]);

    private int Decide()
    {
        if (HasEnded)
        {
            return _length;
        }

        int sure = Math.Max(_from, _length - _reach);
        if (_moreIsReady)
        {
            // Each search may look a whole reach ahead, so it must also advance by one.
            return sure - _from >= _reach ? sure : _from;
        }

        if (_credit <= 0)
        {
            // A debt is at most a few reaches, so the wait for it to be repaid keeps the window small.
            return _from;
        }

        int open = _openStarts.Find(Text, Offset, sure, ref _credit);
        _credit -= open > _from ? _length - open : 0;
        return open;
    }

    private void DropDecided(int room)
    {
        int dropped = Math.Max(0, _from - Searcher<T>.EdgeContext);
        ReadOnlySpan<T> kept = Text[dropped..];

        // As much spare room as is kept, so that moving costs no more than the units that forced the move.
        int needed = (2 * kept.Length) + room;
        T[] buffer = needed <= _buffer.Length ? _buffer : ArrayPool<T>.Shared.Rent(Math.Max(needed, 256));
        kept.CopyTo(buffer);
        SwapBuffer(buffer);
        MoveOrigin(dropped);
    }

    private void MoveOrigin(int dropped)
    {
        Offset += dropped;
        _length -= dropped;
        _from -= dropped;
        _decided = Math.Max(0, _decided - dropped);
    }

    private void SwapBuffer(T[] buffer)
    {
        if (_buffer != buffer && _buffer.Length > 0)
        {
            ArrayPool<T>.Shared.Return(_buffer);
        }

        _buffer = buffer;
    }
}
