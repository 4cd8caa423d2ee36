using System.Numerics;
using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Anchors;

/// <summary>
/// One key: compares a few of its units at every start of a vector, and verifies the starts at which all agree.
/// </summary>
/// <remarks>
/// For <c>quiz</c> it looks for a <c>q</c> with a <c>z</c> three units later. Where that passes too often, as in DNA, it adds the
/// offsets at which verifying failed. Alone its worst case is text × key, so it spends the guard's credit.
/// </remarks>
internal sealed unsafe class AnchorEngine<T, TVector> : Engine<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    // A longer text comes from beyond the core's own caches. There, 512-bit loads that straddle lines still on their way halve
    // the speed, and 256-bit ones keep up with the memory.
    private const int CachedBytes = 2 << 20;

    private readonly PatternSet<T> _set;
    private readonly byte[] _masked;
    private readonly int _length;
    private readonly int _key;
    private readonly uint _comparedBits;
    private readonly AnchorSet _guess;

    public AnchorEngine(KeyGroup<T> group)
    {
        (_set, _key, _length) = (group.Set, group.Keys[0], group.MinLength);
        _comparedBits = ~Units.Repeat<T>(_set.IgnoreCase ? CaseFolding.AsciiCaseBit : 0);
        _guess = AnchorSet.Guess(group[0]);
        _masked = new byte[MaskedKeys<T, TVector>.SizeOf(_length)];
        MaskedKeys<T, TVector>.Write(group[0], _set.IgnoreCase, _masked);
    }

    public override string Description =>
        $"anchors on the rare units at offsets {_guess.Anchors[0].Offset} and {_guess.Anchors[1].Offset}";

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        ref AnchorSet anchors = ref state.Anchors;
        if (anchors.Count == 0)
        {
            anchors = _guess;
        }

        to = Math.Min(to, text.Length - _length + 1);
        int* starts = stackalloc int[ProbeScan.Capacity];
        int count = 0;
        fixed (T* units = text)
        fixed (Hit* hits = found)
        {
            for (int position = from; position < to;)
            {
                int before = position;
                int passed = anchors.Count switch
                {
                    2 => Collect<Two>(in anchors, units, text.Length, ref position, to, starts),
                    3 => Collect<Three>(in anchors, units, text.Length, ref position, to, starts),
                    4 => Collect<Four>(in anchors, units, text.Length, ref position, to, starts),
                    <= 6 => Collect<Six>(in anchors, units, text.Length, ref position, to, starts),
                    _ => Collect<Eight>(in anchors, units, text.Length, ref position, to, starts),
                };
                int verified = Verify(
                    units, units + text.Length, new(starts, passed), hits + count, ref state.Credit, out int failedOffset);
                if (verified == GaveUp)
                {
                    return GaveUp;
                }

                count += verified;
                anchors.Learn(_set[_key], position - before, passed - verified, failedOffset);
            }
        }

        return count;
    }

    // A short text has no time to learn, and a false candidate costs more than all the rest, so it gets three anchors at once.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long FindFirst(ReadOnlySpan<T> text)
    {
        int starts = text.Length - _length + 1;
        fixed (T* units = &MemoryMarshal.GetReference(text))
        {
            T* end = units + text.Length;
            return starts >= TVector.Bytes / sizeof(T) ? FindFirst<TVector>(units, starts, end)
                : TVector.Bytes > Vec128.Bytes && starts >= Vec128.Bytes / sizeof(T) ? FindFirst<Vec128>(units, starts, end)
                : FindFirstFrom(units, 0, end);
        }
    }

    // The last vector overlaps the one before, so no load is clipped.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long FindFirst<TLanes>(T* text, int starts, T* end)
        where TLanes : struct, IVector<TLanes>
    {
        var probe = new AnchorProbe<T, TLanes, Three>(in _guess, _length, _comparedBits);
        T* last = text + starts - AnchorProbe<T, TLanes, Three>.Lanes;
        T* at = text;
        ulong passed;
        for (; at < last; at += AnchorProbe<T, TLanes, Three>.Lanes)
        {
            if ((passed = probe.Test(at)) != 0)
            {
                goto Passed;
            }
        }

        if ((passed = probe.Test(at = last)) == 0)
        {
            return NoKey;
        }

    Passed:
        int start = (int)((nuint)((byte*)at - (byte*)text) / (nuint)sizeof(T)) + BitOperations.TrailingZeroCount(passed);
        return OccursAt(text + start, end) ? First(_key, start) : FindFirstFrom(text, start + 1, end);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long FindFirstFrom(T* text, int position, T* end)
    {
        var probe = new AnchorProbe<T, TVector, Three>(in _guess, _length, _comparedBits);
        for (int starts = (int)(end - text) - _length + 1; position < starts; position += AnchorProbe<T, TVector, Three>.Lanes)
        {
            ulong passed = probe.TestBefore(text + position, end) & ProbeScan.FirstLanes(starts - position);
            for (; passed != 0; passed &= passed - 1)
            {
                int start = position + BitOperations.TrailingZeroCount(passed);
                if (OccursAt(text + start, end))
                {
                    return First(_key, start);
                }
            }
        }

        return NoKey;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool OccursAt(T* start, T* end)
    {
        fixed (byte* key = &MemoryMarshal.GetArrayDataReference(_masked))
        {
            return MaskedKeys<T, TVector>.FirstDifference(key, _length, start, end) == MaskedKeys<T, TVector>.Equal;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Collect<TCount>(in AnchorSet anchors, T* text, int length, ref int position, int to, int* starts)
        where TCount : unmanaged, ICount => typeof(TVector) == typeof(Vec512) && length > CachedBytes / sizeof(T)
            ? Collect<Vec256, TCount>(in anchors, text, length, ref position, to, starts)
            : Collect<TVector, TCount>(in anchors, text, length, ref position, to, starts);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Collect<TLanes, TCount>(in AnchorSet anchors, T* text, int length, ref int position, int to, int* starts)
        where TLanes : struct, IVector<TLanes>
        where TCount : unmanaged, ICount
    {
        if (sizeof(TCount) == 2 && _comparedBits == uint.MaxValue)
        {
            var pair = new ExactPairProbe<T, TLanes>(anchors.Anchors[0], anchors.Anchors[1], _length);
            return ProbeScan.Collect(in pair, text, length, ref position, to, starts);
        }

        var probe = new AnchorProbe<T, TLanes, TCount>(in anchors, _length, _comparedBits);
        return ProbeScan.Collect(in probe, text, length, ref position, to, starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Verify(T* text, T* end, ReadOnlySpan<int> starts, Hit* found, ref long credit, out int failedOffset)
    {
        (int count, int length, long left) = (0, _length, credit);
        failedOffset = 0;
        fixed (byte* key = &MemoryMarshal.GetArrayDataReference(_masked))
        {
            for (int i = 0; i < starts.Length && left >= 0; i++)
            {
                int difference = MaskedKeys<T, TVector>.FirstDifference(key, length, text + starts[i], end);
                left -= MaskedKeys<T, TVector>.CostOf(difference, length);
                if (difference == MaskedKeys<T, TVector>.Equal)
                {
                    found[count++] = new Hit(_key, starts[i], length);
                }
                else
                {
                    failedOffset = difference;
                }
            }
        }

        credit = left;
        return left < 0 ? GaveUp : count;
    }
}
