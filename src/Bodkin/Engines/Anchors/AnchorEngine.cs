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
    // Rough cycles for the guard, besides those for the bytes compared.
    private const int CandidateCost = 6;

    private readonly T[] _units;
    private readonly int _start;
    private readonly int _length;
    private readonly int _key;
    private readonly bool _ignoreCase;
    private readonly uint _comparedBits;
    private readonly AnchorSet _guess;

    public AnchorEngine(KeyGroup<T> group)
    {
        _key = group.Keys[0];
        _units = group.Set.List.Units;
        _start = group.Set.List.Starts[_key];
        _length = group.MinLength;
        _ignoreCase = group.Set.IgnoreCase;
        _comparedBits = ~Units.Repeat<T>(_ignoreCase ? CaseFolding.AsciiCaseBit : 0);
        _guess = AnchorSet.Guess(group[0]);
    }

    public override string Description => $"anchors on the rare units at offsets {_guess.Offsets[0]} and {_guess.Offsets[1]}";

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state)
    {
        if (state.Anchors.Count == 0)
        {
            state.Anchors = _guess;
        }

        to = Math.Min(to, text.Length - _length + 1);
        int* starts = stackalloc int[ProbeScan.Capacity];
        int count = 0;
        fixed (T* units = text, key = &_units[_start])
        fixed (Hit* hits = found)
        {
            for (int position = from; position < to;)
            {
                int before = position;
                int passed = state.Anchors.Count switch
                {
                    2 => Collect<Two>(key, in state.Anchors, units, text.Length, ref position, to, starts),
                    3 => Collect<Three>(key, in state.Anchors, units, text.Length, ref position, to, starts),
                    4 => Collect<Four>(key, in state.Anchors, units, text.Length, ref position, to, starts),
                    <= 6 => Collect<Six>(key, in state.Anchors, units, text.Length, ref position, to, starts),
                    _ => Collect<Eight>(key, in state.Anchors, units, text.Length, ref position, to, starts),
                };
                int verified = Verify(key, units, text.Length, new(starts, passed), hits + count, ref state.Credit, out int failedOffset);
                if (verified == GaveUp)
                {
                    return GaveUp;
                }

                count += verified;
                state.Anchors.Learn((position - before) * sizeof(T), passed - verified, failedOffset);
            }
        }

        return count;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long FindFirst(ReadOnlySpan<T> text)
    {
        fixed (T* units = &MemoryMarshal.GetReference(text), all = &MemoryMarshal.GetArrayDataReference(_units))
        {
            T* key = all + _start;
            T* end = units + text.Length;
            var probe = new AnchorProbe<T, TVector, Two>(key, _length, in _guess, _comparedBits);
            int starts = text.Length - _length + 1;
            for (int position = 0; position < starts; position += AnchorProbe<T, TVector, Two>.Lanes)
            {
                ulong passed = starts - position >= AnchorProbe<T, TVector, Two>.Lanes
                    ? probe.Test(units + position)
                    : probe.TestBefore(units + position, end) & ProbeScan.FirstLanes(starts - position);
                for (; passed != 0; passed &= passed - 1)
                {
                    int start = position + BitOperations.TrailingZeroCount(passed);
                    int bytes = _length * sizeof(T);
                    if (Units.AgreeingBytes<T>((byte*)(units + start), (byte*)end, (byte*)key, bytes, _ignoreCase) == bytes)
                    {
                        return First(_key, start);
                    }
                }
            }
        }

        return NoKey;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Collect<TCount>(T* key, in AnchorSet anchors, T* text, int length, ref int position, int to, int* starts)
        where TCount : struct, ICount
    {
        var probe = new AnchorProbe<T, TVector, TCount>(key, _length, in anchors, _comparedBits);
        return ProbeScan.Collect(in probe, text, length, ref position, to, starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Verify(T* key, T* text, int length, ReadOnlySpan<int> starts, Hit* found, ref long credit, out int failedOffset)
    {
        int bytes = _length * sizeof(T);
        int count = 0;
        long left = credit;
        failedOffset = 0;
        foreach (int start in starts)
        {
            int agreed = Units.AgreeingBytes<T>((byte*)(text + start), (byte*)(text + length), (byte*)key, bytes, _ignoreCase);
            if (agreed == bytes)
            {
                found[count++] = new Hit(_key, start, _length);
            }
            else
            {
                failedOffset = agreed / sizeof(T);
            }

            left -= CandidateCost + (agreed >> 2);
            if (left < 0)
            {
                count = GaveUp;
                break;
            }
        }

        credit = left;
        return count;
    }
}
