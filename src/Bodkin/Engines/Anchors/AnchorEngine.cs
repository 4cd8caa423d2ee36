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
    private readonly MaskedKeys<T, TVector> _masked;
    private readonly MaskedKey _key;
    private readonly uint _comparedBits;
    private readonly AnchorSet _guess;

    public AnchorEngine(KeyGroup<T> group)
    {
        _set = group.Set;
        _comparedBits = ~Units.Repeat<T>(_set.IgnoreCase ? CaseFolding.AsciiCaseBit : 0);
        _guess = AnchorSet.Guess(group[0]);
        _masked = new(_set, group.Keys, out MaskedKey[] placed);
        _key = placed[0];
    }

    public override FirstFinder<T> ForShortTexts => _set.IgnoreCase
        ? new AnchorFirstFinder<T, TVector, Yes>(_guess, _comparedBits, _masked, _key)
        : new AnchorFirstFinder<T, TVector, No>(_guess, _comparedBits, _masked, _key);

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

        to = Math.Min(to, text.Length - _key.Length + 1);
        bool isCold = state.UnitsBefore + text.Length > CachedBytes / sizeof(T);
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
                    2 => Collect<Two>(in anchors, isCold, units, text.Length, ref position, to, starts),
                    3 => Collect<Three>(in anchors, isCold, units, text.Length, ref position, to, starts),
                    4 => Collect<Four>(in anchors, isCold, units, text.Length, ref position, to, starts),
                    <= 6 => Collect<Six>(in anchors, isCold, units, text.Length, ref position, to, starts),
                    _ => Collect<Eight>(in anchors, isCold, units, text.Length, ref position, to, starts),
                };
                int verified = Verify(
                    units, units + text.Length, new(starts, passed), hits + count, ref state.Credit, out int failedOffset);
                if (verified == GaveUp)
                {
                    // Or the next try would fail in the same way.
                    anchors.Learn(_set[_key.Key], unitsScanned: 0, passed, failedOffset);
                    return GaveUp;
                }

                count += verified;
                anchors.Learn(_set[_key.Key], position - before, passed - verified, failedOffset);
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Collect<TCount>(in AnchorSet anchors, bool isCold, T* text, int length, ref int position, int to, int* starts)
        where TCount : unmanaged, ICount => typeof(TVector) == typeof(Vec512) && isCold
            ? Collect<Vec256, TCount>(in anchors, text, length, ref position, to, starts)
            : Collect<TVector, TCount>(in anchors, text, length, ref position, to, starts);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Collect<TLanes, TCount>(in AnchorSet anchors, T* text, int length, ref int position, int to, int* starts)
        where TLanes : struct, IVector<TLanes>
        where TCount : unmanaged, ICount
    {
        if (sizeof(TCount) <= 3 && !_set.IgnoreCase)
        {
            var exact = new AnchorProbe<T, TLanes, TCount, No>(in anchors, _key.Length, _comparedBits);
            return ProbeScan.Collect(in exact, text, length, ref position, to, starts);
        }

        var probe = new AnchorProbe<T, TLanes, TCount, Yes>(in anchors, _key.Length, _comparedBits);
        return ProbeScan.Collect(in probe, text, length, ref position, to, starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Verify(T* text, T* end, ReadOnlySpan<int> starts, Hit* found, ref long credit, out int failedOffset)
    {
        (int count, long left) = (0, credit);
        failedOffset = 0;
        (MaskedKeys<T, TVector> masked, MaskedKey key) = (_masked, _key);
        for (int i = 0; i < starts.Length && left >= 0; i++)
        {
            int difference = masked.FirstDifference(key, text + starts[i], text, end);
            left -= MaskedKeys<T, TVector>.CostOf(difference, key.Length);
            if (difference == MaskedKeys<T, TVector>.Equal)
            {
                found[count++] = new Hit(key.Key, starts[i], key.Length);
            }
            else
            {
                failedOffset = difference;
            }
        }

        credit = left;
        return left < 0 ? GaveUp : count;
    }
}
