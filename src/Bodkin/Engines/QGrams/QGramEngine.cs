using Bodkin.Engines.Trie;
using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// Many keys: hashes a few units at every few starts, and passes what survives through a second filter and then a trie. Each
/// stage is a tight loop over a stretch of text, and the filters have no branch that depends on it.
/// </summary>
/// <remarks>
/// With grams of 4 and a step of 3, <c>garden</c> enters <c>gard</c>, <c>arde</c> and <c>rden</c>: wherever it stands, a sample
/// at every third unit meets one of them. The filters see the low byte of a UTF-16 unit, and when case is ignored they set the
/// ASCII case bit of every byte. Alone its worst case is text × key, so it spends the guard's credit.
/// </remarks>
internal sealed unsafe class QGramEngine<T, TVector> : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    private const int MostStarts = GramFilter.Samples * Stride.Longest;

    // How far past the last start of a stretch the filters read.
    private const int Margin = 128;

    // How many starts past a stretch the first filter can write.
    private const int Overrun = (Stride.Lanes.Count + 2) * Stride.Longest;

    private readonly GramShape _shape;
    private readonly GramFilter _grams;
    private readonly PrefixFilter _prefixes;
    private readonly KeyTrie<T> _trie;
    private readonly int _minLength;
    private readonly int _keyCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public QGramEngine(KeyGroup<T> group, GramShape shape)
    {
        uint blur = Units.Repeat<byte>(group.Set.IgnoreCase ? CaseFolding.AsciiCaseBit : 0);
        (_shape, _minLength, _keyCount) = (shape, group.MinLength, group.Count);
        _grams = GramFilter.Create<TVector>(shape, group.Count, blur);
        _prefixes = new PrefixFilter(shape, group.Count, blur);
        _trie = new KeyTrie<T>(group);

        byte* buffer = stackalloc byte[sizeof(uint) + PrefixFilter.Reach + TVector.Bytes];
        buffer += sizeof(uint);
        PatternList<T> keys = group.Set.List;
        fixed (T* units = keys.Units)
        {
            T* end = units + keys.Units.Length;
            foreach (int key in group.Keys)
            {
                byte* window =
                    Loads.CopyLowBytes<T, TVector>(units + keys.Starts[key] + shape.Offset, end, PrefixFilter.Reach, buffer);
                _grams.Add(window, keys.LengthOf(key) - shape.Offset);
                _prefixes.Measure(window, keys.LengthOf(key) - shape.Offset);
            }

            foreach (int key in group.Keys)
            {
                _prefixes.Add(
                    Loads.ViewLowBytes<T, TVector>(units + keys.Starts[key] + shape.Offset, end, PrefixFilter.Reach, buffer));
            }
        }
    }

    public override string Description =>
        $"hashed {_shape.Gram}-grams at every {_shape.Step} from offset {_shape.Offset} for {_keyCount}";

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        int* survivors = stackalloc int[TrieWalkers<T>.Most + MostStarts];
        to = Math.Min(to, text.Length - _minLength + 1);
        int count = 0;
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            for (int waiting = 0; from < to;)
            {
                int stretch = Math.Min(to - from, GramFilter.Samples * _shape.Step);
                waiting += Filter(units, text.Length, from, stretch, survivors + waiting, ref state.Credit);
                from += stretch;
                if (waiting >= TrieWalkers<T>.Most * 3 / 4 || from == to)
                {
                    int confirmed = _trie.Confirm(units, text.Length, survivors, waiting, hits + count, ref state.Credit);
                    if (confirmed == GaveUp)
                    {
                        return GaveUp;
                    }

                    count += confirmed;
                    waiting = 0;
                }
            }
        }

        return count;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FirstKey FindFirst(T* text, int length)
    {
        int* survivors = stackalloc int[LongestText];
        long unguarded = 0;
        int count = length < _minLength ? 0 : Filter(text, length, 0, length - _minLength + 1, survivors, ref unguarded);
        foreach (int start in new ReadOnlySpan<int>(survivors, count))
        {
            (int key, int keyLength) = _trie.LongestAt(text + start, text + length, ref unguarded);
            if (key != PatternSet<T>.None)
            {
                return FirstKey.At(start, key, keyLength);
            }
        }

        return FirstKey.None;
    }

    /// <summary>Writes the starts of a stretch that pass both filters, and returns how many.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Filter(T* text, int length, int from, int stretch, int* survivors, ref long credit)
    {
        ushort* starts = stackalloc ushort[MostStarts + Overrun];
        byte* buffer = stackalloc byte[MostStarts + Margin + TVector.Bytes];
        byte* windows = Loads.ViewLowBytes<T, TVector>(text + from + _shape.Offset, text + length, stretch + Margin, buffer);
        int passed = _grams.Scan(windows, stretch, starts);
        while (passed > 0 && starts[passed - 1] >= stretch)
        {
            passed--;
        }

        credit -= passed * PrefixFilter.Cost;
        return passed == 0 ? 0 : _prefixes.Keep(windows, starts, passed, from, survivors);
    }
}
