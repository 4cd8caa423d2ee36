using Bodkin.Vectors;

namespace Bodkin.Engines.Teddy;

/// <summary>A few keys: deals them into eight buckets, and asks of every start at once which buckets could match there.</summary>
/// <remarks>
/// With <c>cat</c> in bucket 0 and <c>dog</c> in bucket 1, offset 0 maps the low bits of <c>c</c> to 01 and those of <c>d</c> to
/// 10. A start passes if one bit survives the lookups at all offsets; the keys that could match are then compared. Alone its
/// worst case is text × key, so it spends the guard's credit.
/// </remarks>
internal sealed unsafe class TeddyEngine<T, TVector, TCount, THigh, TSlides>(
    KeyGroup<T> group, TeddyLayout<T> layout, NibbleTables tables) : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : unmanaged, ICount
    where THigh : struct, IFlag
    where TSlides : struct, IFlag
{
    // Where each offset has its own load, UTF-16 is narrowed beforehand, in stretches too short to leave the memory idle.
    private const int NarrowedStretch = 2048;

    private readonly KeyLookup<T, TVector> _lookup = new(group, layout.Offsets);
    private readonly int _minLength = group.MinLength;
    private readonly int _keyCount = group.Count;
    private readonly NibbleTables _tables = tables;

    public override FirstFinder<T> ForShortTexts =>
        new TeddyFirstFinder<T, TVector, TCount, THigh, TSlides>(_tables, _lookup, _minLength);

    public override string Description =>
        $"Teddy on {sizeof(TCount)} {(typeof(THigh) == typeof(Yes) ? "bytes" : "offsets")} for {_keyCount}";

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            T* end = units + text.Length;
            if (sizeof(T) == 1 || typeof(TSlides) == typeof(Yes))
            {
                return Scan(units + from, text.Length - from, to - from, units, end, from, hits, ref state.Credit);
            }

            byte* buffer = stackalloc byte[NarrowedStretch + TeddyLayout<T>.OffsetsConsidered + (2 * TVector.Bytes)];
            int count = 0;
            for (int stretch; from < to && count != GaveUp; from += stretch)
            {
                stretch = Math.Min(to - from, NarrowedStretch);
                int length = stretch + _tables.Reach;
                Loads.CopyLowBytes<T, TVector>(units + from, end, length, buffer);
                int confirmed = Scan(buffer, length, stretch, units, end, from, hits + count, ref state.Credit);
                count = confirmed == GaveUp ? GaveUp : count + confirmed;
            }

            return count;
        }
    }

    /// <summary>
    /// Probes the first starts of a view of the text from <paramref name="origin"/> on, and confirms them in the text.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Scan<TUnit>(TUnit* view, int length, int starts, T* text, T* end, int origin, Hit* found, ref long credit)
        where TUnit : unmanaged
    {
        int* passing = stackalloc int[ProbeScan.Capacity];
        int count = 0;
        fixed (NibbleTables* pinned = &_tables)
        {
            var probe = new TeddyProbe<TUnit, TVector, TCount, THigh, TSlides>(pinned);
            for (int position = 0; position < starts && count != GaveUp;)
            {
                int passed = ProbeScan.Collect(in probe, view, length, ref position, starts, passing);
                int confirmed = passed == 0 ? 0 : Confirm(text, end, origin, new(passing, passed), found + count, ref credit);
                count = confirmed == GaveUp ? GaveUp : count + confirmed;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Confirm(T* text, T* end, int origin, ReadOnlySpan<int> starts, Hit* found, ref long credit)
    {
        (int count, long left) = (0, credit);
        for (int i = 0; i < starts.Length && left >= 0; i++)
        {
            (int key, int length) = _lookup.LongestAt(text + origin + starts[i], text, end, ref left);
            if (key != PatternSet<T>.None)
            {
                found[count++] = new Hit(key, origin + starts[i], length);
            }
        }

        credit = left;
        return left < 0 ? GaveUp : count;
    }
}
