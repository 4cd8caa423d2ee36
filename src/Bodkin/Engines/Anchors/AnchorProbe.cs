using Bodkin.Vectors;

namespace Bodkin.Engines.Anchors;

/// <summary>Passes the starts at which every anchor has the key's unit. With masks, only the compared bits count.</summary>
internal readonly unsafe struct AnchorProbe<T, TVector, TCount, TMasks> : IProbe<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : unmanaged, ICount
    where TMasks : struct, IFlag
{
    private readonly TVector _comparedBits;
    private readonly Column _a, _b, _c, _d, _e, _f, _g, _h;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AnchorProbe(in AnchorSet set, int length, uint comparedBits)
    {
        Unsafe.SkipInit(out this);
        Reach = length - 1;
        _comparedBits = TVector.Broadcast(comparedBits);
        (_a, _b) = (new(set.Anchors[0]), new(set.Anchors[1]));
        if (sizeof(TCount) > 2)
        {
            (_c, _d) = (new(set.Anchors[2]), new(set.Anchors[3]));
        }

        if (sizeof(TCount) > 4)
        {
            (_e, _f) = (new(set.Anchors[4]), new(set.Anchors[5]));
            (_g, _h) = (new(set.Anchors[6]), new(set.Anchors[7]));
        }
    }

    public static int Lanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TVector.Bytes / sizeof(T);
    }

    // With few anchors, the branch and the counting would be much of a turn of two vectors.
    public static int Turn
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (sizeof(TCount) > 3 ? 2 : 4) * Lanes;
    }

    public int Reach { get; }

    public int AlignedOffset => (int)_a.Offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong TestBefore(T* starts, T* end) => Passing(Differences<ClippedLoad>(starts, 0, end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (ulong A, ulong B, ulong C, ulong D) Skip(ref T* at, T* last)
    {
        TVector a, b, c = default, d = default, least;
        do
        {
            RawMemory.PrefetchAhead(at, Turn * sizeof(T));
            a = Differences<WholeLoad>(at, 0, null);
            b = Differences<WholeLoad>(at, 1, null);
            least = TVector.ZeroInEither<T>(a, b);
            if (sizeof(TCount) <= 3)
            {
                c = Differences<WholeLoad>(at, 2, null);
                d = Differences<WholeLoad>(at, 3, null);
                least = TVector.ZeroInEither<T>(least, TVector.ZeroInEither<T>(c, d));
            }

            at += Turn;
        }
        while (!TVector.HasZero<T>(least) && at <= last);

        return (Passing(a), Passing(b), sizeof(TCount) <= 3 ? Passing(c) : 0, sizeof(TCount) <= 3 ? Passing(d) : 0);
    }

    /// <summary>
    /// Moves to the first start that passes, if one does. The starts fill a vector, and the last vectors overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Advance(ref T* at, T* startsEnd)
    {
        T* last = startsEnd - Lanes;
        T* second = last;
        TVector a, b;
        for (; at + Lanes < last; at += 2 * Lanes)
        {
            a = Differences<WholeLoad>(at, 0, null);
            b = Differences<WholeLoad>(at, 1, null);
            if (TVector.HasZero<T>(TVector.ZeroInEither<T>(a, b)))
            {
                second = at + Lanes;
                goto Passed;
            }
        }

        at = at < last ? at : last;
        a = Differences<WholeLoad>(at, 0, null);
        b = Differences<WholeLoad>(last, 0, null);
        if (!TVector.HasZero<T>(TVector.ZeroInEither<T>(a, b)))
        {
            return false;
        }

    Passed:
        at = ProbeScan.FirstOf(at, Passing(a), second, Passing(b), Lanes);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Passing(TVector differences) => TVector.DisjointLanes<T>(differences, differences);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector Differences<TLoad>(T* starts, int vector, T* end)
        where TLoad : struct, ILoad
    {
        TVector differences = _a.Compare<TLoad>(starts, vector, end) | _b.Compare<TLoad>(starts, vector, end);
        if (sizeof(TCount) > 2)
        {
            differences |= _c.Compare<TLoad>(starts, vector, end);
        }

        if (sizeof(TCount) > 3)
        {
            differences |= _d.Compare<TLoad>(starts, vector, end);
        }

        if (sizeof(TCount) > 4)
        {
            differences |= _e.Compare<TLoad>(starts, vector, end) | _f.Compare<TLoad>(starts, vector, end);
        }

        if (sizeof(TCount) > 6)
        {
            differences |= _g.Compare<TLoad>(starts, vector, end) | _h.Compare<TLoad>(starts, vector, end);
        }

        return typeof(TMasks) == typeof(Yes) ? differences & _comparedBits : differences;
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Column(Anchor anchor)
    {
        public readonly nint Offset = anchor.Offset;
        private readonly TVector _unit = TVector.Broadcast(anchor.Unit);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Compare<TLoad>(T* starts, int vector, T* end)
            where TLoad : struct, ILoad => typeof(TLoad) == typeof(WholeLoad)
                ? TVector.XorLoad(_unit, (byte*)(starts + Offset) + (vector * TVector.Bytes))
                : _unit ^ TLoad.Load<TVector>((byte*)(starts + Offset) + (vector * TVector.Bytes), end);
    }
}
