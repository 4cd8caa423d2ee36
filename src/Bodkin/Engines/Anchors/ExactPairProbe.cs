using Bodkin.Vectors;

namespace Bodkin.Engines.Anchors;

/// <summary>The usual case of <see cref="AnchorProbe{T, TVector, TCount}"/>, two anchors and exact case, in fewer steps.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ExactPairProbe<T, TVector>(Anchor first, Anchor second, int length) : IProbe<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    private readonly TVector _firstUnit = TVector.Broadcast(first.Unit), _secondUnit = TVector.Broadcast(second.Unit);
    private readonly nint _first = first.Offset, _second = second.Offset;

    public static int Lanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TVector.Bytes / sizeof(T);
    }

    public int Reach { get; } = length - 1;

    public int AlignedOffset => (int)_first;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Test(T* starts) =>
        TVector.EqualInBoth<T>(_firstUnit, TVector.Load(starts + _first), _secondUnit, TVector.Load(starts + _second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong TestBefore(T* starts, T* end) => TVector.EqualInBoth<T>(
        _firstUnit, TVector.LoadBefore(starts + _first, end), _secondUnit, TVector.LoadBefore(starts + _second, end));
}
