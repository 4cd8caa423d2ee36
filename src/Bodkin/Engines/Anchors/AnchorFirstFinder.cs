using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines.Anchors;

/// <summary>
/// One key in a short text. There is no time to learn, and a false candidate costs more than all the rest, so it has three
/// anchors at once. Its probes are ready made, and the usual path makes no call.
/// </summary>
internal sealed unsafe class AnchorFirstFinder<T, TVector, TMasks>(
    AnchorSet anchors, uint comparedBits, MaskedKeys<T, TVector> masked, MaskedKey key) : FirstFinder<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TMasks : struct, IFlag
{
    private readonly AnchorProbe<T, TVector, Three, TMasks> _wide = new(in anchors, key.Length, comparedBits);
    private readonly AnchorProbe<T, Vec128, Three, TMasks> _narrow = new(in anchors, key.Length, comparedBits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FirstKey FindFirst(T* text, int length) =>
        length - key.Length + 1 >= TVector.Bytes / sizeof(T) ? Find(in _wide, text, length) : FindInFewer(text, length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private FirstKey FindInFewer(T* text, int length) =>
        TVector.Bytes > Vec128.Bytes && length - key.Length + 1 >= Vec128.Bytes / sizeof(T)
            ? Find(in _narrow, text, length)
            : FindFrom(text, length, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FirstKey Find<TLanes>(in AnchorProbe<T, TLanes, Three, TMasks> shared, T* text, int length)
        where TLanes : struct, IVector<TLanes>
    {
        AnchorProbe<T, TLanes, Three, TMasks> probe = shared;
        T* end = text + (uint)length;
        T* at = text;
        if (!probe.Advance(ref at, end - (uint)(key.Length - 1)))
        {
            return FirstKey.None;
        }

        int start = Loads.Distance(text, at);
        return masked.IsEqualAtOnce<TLanes>(key, at, end)
            ? FirstKey.At(start, key.Key, key.Length)
            : FindFrom(text, length, start);
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private FirstKey FindFrom(T* text, int length, int position)
    {
        for (int starts = length - key.Length + 1; position < starts; position += TVector.Bytes / sizeof(T))
        {
            ulong passed = _wide.TestBefore(text + position, text + length) & ProbeScan.FirstLanes(starts - position);
            for (; passed != 0; passed &= passed - 1)
            {
                int start = position + BitOperations.TrailingZeroCount(passed);
                if (OccursAt(text + start, text, length))
                {
                    return FirstKey.At(start, key.Key, key.Length);
                }
            }
        }

        return FirstKey.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool OccursAt(T* start, T* text, int length) =>
        masked.FirstDifference(key, start, text, text + length) == MaskedKeys<T, TVector>.Equal;
}
