using System.Buffers;
using System.Text;
using Bodkin.Engines;
using Bodkin.Text;

namespace Bodkin.Streaming;

/// <summary>
/// Finds the first start near the end of a text at which more text could still make, lengthen or spoil a hit. From each start it
/// walks the sorted keys as if they were a trie, narrowing a range of them a stride at a time. The walk from an open start is
/// kept, so a long pattern that arrives a unit at a time is walked once.
/// </summary>
internal sealed class OpenStartFinder<T>(Searcher<T> searcher)
    where T : unmanaged
{
    // Units compared at once: most tails fit, and folding them is little waste where the first already differs.
    private const int Stride = 16;

    private readonly PatternSet<T> _keys = searcher.Keys;

    // The walk: the text from _start, _walked units of it, folds to _depth bytes, which begin the keys in [_from, _to).
    private long _start = -1;
    private int _walked;
    private int _depth;
    private int _from;
    private int _to;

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

        KeyOutline<T> outline = searcher.Outline;
        int start = _start == offset + from ? from : AfterLastForeignUnit(text, from, outline);
        for (; start < text.Length && credit > 0; start++)
        {
            if (_start != offset + start)
            {
                if (!outline.MayBeginKey(text[start]) || !searcher.Edges.PassesStart(text, start))
                {
                    continue;
                }

                (_start, _walked, _depth) = (offset + start, 0, 0);
            }

            int before = _walked;
            bool isOpen = Walk(text[start..]) && CanChange();
            credit -= Math.Max(1, _walked - before);
            if (isOpen)
            {
                break;
            }
        }

        return start;
    }

    /// <summary>No start is open before a unit that no key holds. For a list of words, that leaves only the last word.</summary>
    private static int AfterLastForeignUnit(ReadOnlySpan<T> text, int from, KeyOutline<T> outline)
    {
        int start = Math.Max(from, text.Length);
        while (start > from && outline.MayBeInKey(text[start - 1]))
        {
            start--;
        }

        return start;
    }

    /// <summary>Whether a key goes on past the text, or ends with it at an edge that the next character will settle.</summary>
    private bool CanChange() => !RestOf(_to - 1).IsEmpty || searcher.Edges.WholeWords;

    /// <summary>Walks to the end of the tail. False if no key begins with it.</summary>
    private bool Walk(ReadOnlySpan<T> tail)
    {
        Span<T> folded = stackalloc T[2 * Stride];
        while (_walked < tail.Length)
        {
            ReadOnlySpan<T> units = tail[_walked..];
            if (units.Length > Stride)
            {
                units = units[..(Stride - (searcher.FoldsUnicode ? CutCharacterLength(units[..Stride]) : 0))];
            }

            if (!TryNarrow(MemoryMarshal.AsBytes(
                _keys.IgnoreCase ? folded[..CaseFolding.Fold(units, folded, searcher.FoldsUnicode)] : units)))
            {
                _start = -1;
                return false;
            }

            _walked += units.Length;
        }

        return true;
    }

    /// <summary>Keeps the keys that go on with these bytes, if there are any.</summary>
    private bool TryNarrow(ReadOnlySpan<byte> bytes)
    {
        (int from, int to) = _depth == 0 ? searcher.Outline.KeysBeginning(bytes[0]) : (_from, _to);
        from = FirstKeyAbove(bytes, order: -1, from, to);
        if (from == to || !RestOf(from).StartsWith(bytes))
        {
            return false;
        }

        (_from, _to) = (from, FirstKeyAbove(bytes, order: 0, from + 1, to));
        _depth += bytes.Length;
        return true;
    }

    /// <summary>The first key of a range whose next bytes, compared to these, give more than an order.</summary>
    private int FirstKeyAbove(ReadOnlySpan<byte> bytes, int order, int from, int to)
    {
        while (from < to)
        {
            int middle = (from + to) >>> 1;
            ReadOnlySpan<byte> rest = RestOf(middle);
            bool isAbove = rest[..Math.Min(rest.Length, bytes.Length)].SequenceCompareTo(bytes) > order;
            (from, to) = isAbove ? (from, middle) : (middle + 1, to);
        }

        return from;
    }

    private ReadOnlySpan<byte> RestOf(int key) => MemoryMarshal.AsBytes(_keys[key])[_depth..];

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
