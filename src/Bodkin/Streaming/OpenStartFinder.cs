using System.Buffers;
using System.Text;
using Bodkin.Engines;
using Bodkin.Text;

namespace Bodkin.Streaming;

/// <summary>
/// Finds the first start near the end of a text at which more text could still make, lengthen or spoil a hit. From each start it
/// walks the sorted keys as if they were a trie, narrowing a range of them byte by byte. The walk from an open start is kept, so
/// a long pattern that arrives a unit at a time is walked once.
/// </summary>
internal sealed class OpenStartFinder<T>(Searcher<T> searcher)
    where T : unmanaged
{
    private readonly PatternSet<T> _keys = searcher.Keys;

    // For each first byte, one more than the first key that has it or a greater one; 0 until it is needed. Most walks end there.
    private int[]? _firstKeys;

    // The walk: the text from _start, _walked units of it, folds to _depth bytes, which begin the keys from _first to _last.
    private long _start = -1;
    private int _walked;
    private int _depth;
    private int _first;
    private int _last;

    /// <summary>
    /// The first start at or after <paramref name="from"/> that is open, or was not examined for lack of credit.
    /// </summary>
    /// <param name="text">The end of the text so far.</param>
    /// <param name="offset">Its place in the whole text.</param>
    /// <param name="from">Where to begin.</param>
    /// <param name="credit">Steps to spend; one start's walk may overdraw it.</param>
    public int Find(ReadOnlySpan<T> text, long offset, int from, ref long credit)
    {
        if (searcher.FoldsUnicode || searcher.Edges is { WholeWords: true, Unicode: true })
        {
            text = text[..^CutCharacterLength(text)];
        }

        int start = from;
        for (; start < text.Length && credit > 0; start++)
        {
            if (_start != offset + start)
            {
                if (!MayBeginKey(text[start]) || !searcher.Edges.PassesStart(text, start))
                {
                    continue;
                }

                (_start, _walked, _depth, _first, _last) = (offset + start, 0, 0, 0, _keys.Count - 1);
            }

            int before = _walked;
            bool isOpen = Walk(text[start..]) && CanChange();
            credit -= _walked - before;
            if (isOpen)
            {
                break;
            }
        }

        return start;
    }

    /// <summary>Whether a key goes on past the text, or ends with it at an edge that the next character will settle.</summary>
    private bool CanChange() => KeyBytes(_last).Length > _depth || searcher.Edges.WholeWords;

    /// <summary>Walks to the end of the tail. False if no key begins with it.</summary>
    private bool Walk(ReadOnlySpan<T> tail)
    {
        Span<T> folded = stackalloc T[8];
        while (_walked < tail.Length && _first <= _last)
        {
            scoped ReadOnlySpan<T> character = tail.Slice(_walked, searcher.FoldsUnicode ? CharacterLength(tail[_walked..]) : 1);
            _walked += character.Length;
            if (searcher.Options.IgnoreCase)
            {
                character = folded[..CaseFolding.Fold(character, folded, searcher.FoldsUnicode)];
            }

            foreach (byte value in MemoryMarshal.AsBytes(character))
            {
                Narrow(value);
            }
        }

        return _first <= _last;
    }

    private void Narrow(byte value)
    {
        if (_depth == 0)
        {
            (_first, _last) = (FirstKeyStartingFrom(value), FirstKeyStartingFrom(value + 1) - 1);
        }
        else
        {
            _first = FirstKeyFrom(value, _depth, _first, _last);
            bool goesOn = _first <= _last && KeyBytes(_first)[_depth] == value;
            _last = (goesOn ? FirstKeyFrom(value + 1, _depth, _first, _last) : _first) - 1;
        }

        _depth++;
    }

    private bool MayBeginKey(T unit)
    {
        int value = searcher.Options.IgnoreCase ? CaseFolding.FoldAscii(Units.Value(unit)) : Units.Value(unit);
        return value >= 0x80 || FirstKeyStartingFrom(value) < FirstKeyStartingFrom(value + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstKeyStartingFrom(int value)
    {
        ref int known = ref (_firstKeys ??= new int[257])[value];
        if (known == 0)
        {
            known = FirstKeyFrom(value, depth: 0, first: 0, last: _keys.Count - 1) + 1;
        }

        return known - 1;
    }

    /// <summary>
    /// The first key in a range whose byte at a depth is at least a value. A key that has ended sorts before them all.
    /// </summary>
    private int FirstKeyFrom(int value, int depth, int first, int last)
    {
        int low = first, high = last + 1;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            ReadOnlySpan<byte> key = KeyBytes(middle);
            (low, high) = key.Length > depth && key[depth] >= value ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private ReadOnlySpan<byte> KeyBytes(int key) => MemoryMarshal.AsBytes(_keys[key]);

    /// <summary>The units of the first character, or of the invalid sequence in its place.</summary>
    private static int CharacterLength(ReadOnlySpan<T> text)
    {
        int length;
        _ = typeof(T) == typeof(char)
            ? Rune.DecodeFromUtf16(MemoryMarshal.Cast<T, char>(text), out _, out length)
            : Rune.DecodeFromUtf8(MemoryMarshal.AsBytes(text), out _, out length);
        return length;
    }

    /// <summary>The units at the end that begin a character and do not finish it.</summary>
    private static int CutCharacterLength(ReadOnlySpan<T> text)
    {
        int length;
        OperationStatus status = typeof(T) == typeof(char)
            ? Rune.DecodeLastFromUtf16(MemoryMarshal.Cast<T, char>(text), out _, out length)
            : Rune.DecodeLastFromUtf8(MemoryMarshal.AsBytes(text), out _, out length);
        return status == OperationStatus.NeedMoreData ? length : 0;
    }
}
