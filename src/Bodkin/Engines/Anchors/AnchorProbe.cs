using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Anchors;

/// <summary>Passes the starts at which every anchor has the key's unit. Ignoring case, the ASCII case bit is left out.</summary>
internal readonly unsafe struct AnchorProbe<T, TVector, TCount> : IProbe<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : struct, ICount
{
    private readonly TVector _comparedBits;
    private readonly Anchor _a, _b, _c, _d, _e, _f, _g, _h;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AnchorProbe(T* key, int length, in AnchorSet anchors, uint comparedBits)
    {
        Unsafe.SkipInit(out this);
        Reach = length - 1;
        _comparedBits = TVector.Broadcast(comparedBits);
        (_a, _b) = (new(key, anchors.Offsets[0]), new(key, anchors.Offsets[1]));
        if (TCount.Value > 2)
        {
            (_c, _d) = (new(key, anchors.Offsets[2]), new(key, anchors.Offsets[3]));
        }

        if (TCount.Value > 4)
        {
            (_e, _f) = (new(key, anchors.Offsets[4]), new(key, anchors.Offsets[5]));
            (_g, _h) = (new(key, anchors.Offsets[6]), new(key, anchors.Offsets[7]));
        }
    }

    public static int Lanes => TVector.Bytes / sizeof(T);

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
        if (TCount.Value > 2)
        {
            differences |= _c.Compare<TLoad>(starts, end);
        }

        if (TCount.Value > 3)
        {
            differences |= _d.Compare<TLoad>(starts, end);
        }

        if (TCount.Value > 4)
        {
            differences |= _e.Compare<TLoad>(starts, end) | _f.Compare<TLoad>(starts, end);
        }

        if (TCount.Value > 6)
        {
            differences |= _g.Compare<TLoad>(starts, end) | _h.Compare<TLoad>(starts, end);
        }

        return TVector.DisjointLanes<T>(differences, _comparedBits);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Anchor(T* key, int offset)
    {
        public readonly nint Offset = offset;
        private readonly TVector _unit = TVector.Broadcast(Units.Repeat<T>(Units.Value(key[offset])));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Compare<TLoad>(T* starts, T* end)
            where TLoad : struct, ILoad => TLoad.Load<TVector>(starts + Offset, end) ^ _unit;
    }
}
