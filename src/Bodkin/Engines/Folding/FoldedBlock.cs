namespace Bodkin.Engines.Folding;

/// <summary>A folded copy of one block of text, with the way back from its positions to the original's.</summary>
internal sealed class FoldedBlock<T>
    where T : unmanaged
{
    private T[] _units = [];

    // The ends of the characters whose length changed, in the copy and in the original.
    private int[] _foldedEnds = [];
    private int[] _originalEnds = [];
    private int _changes;
    private int _origin;

    public bool ChangesLengths => _changes > 0;

    public void Forget() => _changes = 0;

    /// <summary>Starts the copy of the block at <paramref name="origin"/>, and returns room for it.</summary>
    public Span<T> Begin(int origin, int length)
    {
        // Folding turns two bytes into three at most.
        int room = length + (length / 2) + 4;
        if (_units.Length < room)
        {
            _units = GC.AllocateUninitializedArray<T>(Math.Max(room, 2 * _units.Length));
        }

        _origin = origin;
        return _units;
    }

    public void NoteChange(int foldedEnd, int originalEnd)
    {
        if (_changes == _foldedEnds.Length)
        {
            Array.Resize(ref _foldedEnds, Math.Max(256, 2 * _changes));
            Array.Resize(ref _originalEnds, _foldedEnds.Length);
        }

        (_foldedEnds[_changes], _originalEnds[_changes]) = (foldedEnd, originalEnd);
        _changes++;
    }

    /// <summary>The position in the original of a character boundary in the copy.</summary>
    public int ToOriginal(int folded)
    {
        int change = LastUpTo(_foldedEnds, folded);
        return change < 0 ? _origin + folded : _originalEnds[change] + (folded - _foldedEnds[change]);
    }

    /// <summary>The position in the copy of a character boundary in the original.</summary>
    public int ToFolded(int original)
    {
        int change = LastUpTo(_originalEnds, original);
        return change < 0 ? original - _origin : _foldedEnds[change] + (original - _originalEnds[change]);
    }

    /// <summary>How many units of the original a key covers that occurs at <paramref name="start"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OriginalLength(int start, int keyLength) =>
        ChangesLengths ? ToOriginal(ToFolded(start) + keyLength) - start : keyLength;

    private int LastUpTo(int[] ends, int position)
    {
        int place = ends.AsSpan(0, _changes).BinarySearch(position);
        return place >= 0 ? place : ~place - 1;
    }
}
