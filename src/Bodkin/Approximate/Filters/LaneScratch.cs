namespace Bodkin.Approximate.Filters;

/// <summary>
/// The memory that the vector filters work in, and their result: a mark for each character at which a span may end.
/// </summary>
internal sealed unsafe class LaneScratch
{
    private const int Alignment = 64;

    private byte[] _work = [];
    private ulong[] _marks = [];
    private int _markedWords;
    private int _nextWord;

    public SymbolBlock Block { get; } = new();

    /// <summary>Aligned memory that does not move, and keeps its content until more is asked for.</summary>
    public byte* Work(int length)
    {
        if (_work.Length < length + Alignment)
        {
            _work = GC.AllocateUninitializedArray<byte>(length + (length / 4) + Alignment, pinned: true);
        }

        return (byte*)(((nint)Unsafe.AsPointer(ref _work[0]) + Alignment - 1) & -Alignment);
    }

    /// <summary>Makes room for the block's marks. All earlier marks have been taken.</summary>
    public void PrepareMarks() => Buffers.Take(ref _marks, (Block.Count / 64) + 1);

    /// <summary>Marks the character of each lane whose bit is set, unless it lies past the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(ulong lanes, int first, int stride)
    {
        (ulong[] marks, int count) = (_marks, Block.Count);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int character = first + ((int)ulong.TrailingZeroCount(lanes) * stride);
            if (character < count)
            {
                marks[character >> 6] |= 1ul << character;
                _markedWords = (count + 63) >> 6;
            }
        }
    }

    /// <summary>Removes the first mark and returns its character, or -1 if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeMark()
    {
        // Where marks are dense, the next word nearly always has one.
        if (_marks[_nextWord] == 0 && (_nextWord + 1 >= _markedWords || _marks[++_nextWord] == 0))
        {
            int skipped = _marks.AsSpan(_nextWord.._markedWords).IndexOfAnyExcept(0ul);
            if (skipped < 0)
            {
                (_nextWord, _markedWords) = (0, 0);
                return -1;
            }

            _nextWord += skipped;
        }

        ulong word = _marks[_nextWord];
        _marks[_nextWord] = word & (word - 1);
        return (_nextWord << 6) + (int)ulong.TrailingZeroCount(word);
    }
}
