using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines.Teddy;

/// <summary>A few keys: deals them into eight buckets, and asks of every start at once which buckets could match there.</summary>
/// <remarks>
/// With <c>cat</c> in bucket 0 and <c>dog</c> in bucket 1, offset 0 maps the low nibble of <c>c</c> (0x63) to 01, that of <c>d</c>
/// (0x64) to 10, and their high nibble to 11. A start passes if one bit survives all nibbles of all offsets; the keys that could
/// match are then compared. Alone its worst case is text × key, so it spends the guard's credit.
/// </remarks>
internal sealed unsafe class TeddyEngine<T, TVector, TCount>(KeyGroup<T> group, TeddyLayout<T> layout, NibbleTables tables)
    : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : struct, ICount
{
    private readonly KeyLookup<T, TVector> _lookup = new(group, layout.Offsets);
    private readonly int _minLength = group.MinLength;
    private readonly int _keyCount = group.Count;
    private readonly NibbleTables _tables = tables;

    public override string Description => $"Teddy on {TCount.Value} offsets for {_keyCount}";

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        int* starts = stackalloc int[ProbeScan.Capacity];
        int count = 0;
        fixed (NibbleTables* pinned = &_tables)
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            var probe = new TeddyProbe<T, TVector, TCount>(pinned);
            for (int position = from; position < to;)
            {
                int passed = ProbeScan.Collect(in probe, units, text.Length, ref position, to, starts);
                int confirmed = Confirm(units, units + text.Length, new(starts, passed), hits + count, ref state.Credit);
                if (confirmed == GaveUp)
                {
                    return GaveUp;
                }

                count += confirmed;
            }
        }

        return count;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long FindFirst(ReadOnlySpan<T> text)
    {
        fixed (NibbleTables* pinned = &_tables)
        fixed (T* units = &MemoryMarshal.GetReference(text))
        {
            T* end = units + text.Length;
            var probe = new TeddyProbe<T, TVector, TCount>(pinned);
            for (int position = 0, starts = text.Length - _minLength + 1; position < starts; position += TVector.Bytes)
            {
                ulong passed = position + TVector.Bytes + probe.Reach <= text.Length
                    ? probe.Test(units + position)
                    : probe.TestBefore(units + position, end) & ProbeScan.FirstLanes(starts - position);
                for (; passed != 0; passed &= passed - 1)
                {
                    long unguarded = 0;
                    int start = position + BitOperations.TrailingZeroCount(passed);
                    int key = _lookup.LongestAt(units + start, end, ref unguarded).Key;
                    if (key != PatternSet<T>.None)
                    {
                        return First(key, start);
                    }
                }
            }
        }

        return NoKey;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Confirm(T* text, T* end, ReadOnlySpan<int> starts, Hit* found, ref long credit)
    {
        (int count, long left) = (0, credit);
        for (int i = 0; i < starts.Length && left >= 0; i++)
        {
            (int key, int length) = _lookup.LongestAt(text + starts[i], end, ref left);
            if (key != PatternSet<T>.None)
            {
                found[count++] = new Hit(key, starts[i], length);
            }
        }

        credit = left;
        return left < 0 ? GaveUp : count;
    }
}
