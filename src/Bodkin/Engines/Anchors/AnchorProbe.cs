using Bodkin.Vectors;

namespace Bodkin.Engines.Anchors;

/// <summary>Passes the starts at which every anchor has the key's unit. Ignoring case, the ASCII case bit is left out.</summary>
internal readonly unsafe struct AnchorProbe<T, TVector, TCount> : IProbe<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : unmanaged, ICount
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

    public int Reach { get; }

    public int AlignedOffset => (int)_a.Offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Test(T* starts) => Test<WholeLoad>(starts, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong TestBefore(T* starts, T* end) => Test<ClippedLoad>(starts, end);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Test<TLoad>(T* starts, T* end)
        where TLoad : struct, ILoad
    {
        TVector differences = _a.Compare<TLoad>(starts, end) | _b.Compare<TLoad>(starts, end);
        if (sizeof(TCount) > 2)
        {
            differences |= _c.Compare<TLoad>(starts, end);
        }

        if (sizeof(TCount) > 3)
        {
            differences |= _d.Compare<TLoad>(starts, end);
        }

        if (sizeof(TCount) > 4)
        {
            differences |= _e.Compare<TLoad>(starts, end) | _f.Compare<TLoad>(starts, end);
        }

        if (sizeof(TCount) > 6)
        {
            differences |= _g.Compare<TLoad>(starts, end) | _h.Compare<TLoad>(starts, end);
        }

        return TVector.DisjointLanes<T>(differences, _comparedBits);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Column(Anchor anchor)
    {
        public readonly nint Offset = anchor.Offset;
        private readonly TVector _unit = TVector.Broadcast(anchor.Unit);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Compare<TLoad>(T* starts, T* end)
            where TLoad : struct, ILoad => TLoad.Load<TVector>(starts + Offset, end) ^ _unit;
    }
}
