using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Engines.Teddy;

/// <summary>
/// A few keys in a short text. Its probes are ready made, and read the text in place: narrowing it into a buffer would stall each
/// load that follows. Starts that no whole vector covers are looked up one by one.
/// </summary>
internal sealed unsafe class TeddyFirstFinder<T, TVector, TCount, THigh, TSlides> : FirstFinder<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : unmanaged, ICount
    where THigh : struct, IFlag
    where TSlides : struct, IFlag
{
    private readonly TeddyProbe<T, TVector, TCount, THigh, TSlides> _wide;
    private readonly TeddyProbe<T, Vec128, TCount, THigh, No> _narrow;
    private readonly KeyLookup<T, TVector> _lookup;
    private readonly int _minLength;

    // A scalar probe would keep the address of the tables, so none is ever used here.
    public TeddyFirstFinder(NibbleTables tables, KeyLookup<T, TVector> lookup, int minLength) =>
        (_wide, _narrow, _lookup, _minLength) = (new(&tables), new(&tables), lookup, minLength);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override FirstKey FindFirst(T* text, int length)
    {
        if (length < _minLength)
        {
            return FirstKey.None;
        }

        T* end = text + (uint)length;
        T* at = NextPassing(text, end);
        return at == null ? FirstKey.None : Confirm(at, text, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private FirstKey Confirm(T* at, T* text, T* end)
    {
        MaskedKey key = _lookup.LongestAtOnce(at, text, end);
        return key.Length > 0 ? FirstKey.At(Loads.Distance(text, at), key.Key, key.Length) : FindFrom(at, text, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private FirstKey FindFrom(T* at, T* text, T* end)
    {
        for (; at != null; at = NextPassing(at + 1, end))
        {
            long unguarded = 0;
            (int key, int keyLength) = _lookup.LongestAt(at, text, end, ref unguarded);
            if (key != PatternSet<T>.None)
            {
                return FirstKey.At(Loads.Distance(text, at), key, keyLength);
            }
        }

        return FirstKey.None;
    }

    /// <summary>Moves to the first start that passes, or else past all that whole vectors cover. The last ones overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Advance<TLanes, TFlag>(in TeddyProbe<T, TLanes, TCount, THigh, TFlag> shared, ref T* at, T* end)
        where TLanes : struct, IVector<TLanes>
        where TFlag : struct, IFlag
    {
        TeddyProbe<T, TLanes, TCount, THigh, TFlag> probe = shared;
        T* last = end - (TLanes.Bytes + probe.Reach);
        while (true)
        {
            T* second = at + TLanes.Bytes < last ? at + TLanes.Bytes : last;
            (ulong lower, ulong upper) = (probe.Test(at), probe.Test(second));
            if ((lower | upper) != 0)
            {
                at = ProbeScan.FirstOf(at, lower, second, upper, TLanes.Bytes);
                return true;
            }

            at = second + TLanes.Bytes;
            if (second == last)
            {
                return false;
            }

            at = at < last ? at : last;
        }
    }

    /// <summary>The first start from <paramref name="at"/> on that passes, or null.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T* NextPassing(T* at, T* end)
    {
        T* startsEnd = end - (uint)(_minLength - 1);
        if (typeof(TSlides) == typeof(Yes))
        {
            // With such wide vectors, a clipped load costs no more than a whole one.
            TeddyProbe<T, TVector, TCount, THigh, TSlides> probe = _wide;
            for (; at < startsEnd; at += TVector.Bytes)
            {
                if (probe.TestBefore(at, end) is not 0 and ulong passed)
                {
                    at += (uint)BitOperations.TrailingZeroCount(passed);
                    return at < startsEnd ? at : null;
                }
            }

            return null;
        }

        int room = Loads.Distance(at, end) - _narrow.Reach;
        if (TVector.Bytes > Vec128.Bytes && room >= TVector.Bytes
            ? Advance(in _wide, ref at, end)
            : TVector.Bytes >= Vec128.Bytes && room >= Vec128.Bytes && Advance(in _narrow, ref at, end))
        {
            return at;
        }

        return at < startsEnd && (at = _lookup.NextPossible(at, startsEnd, end)) < startsEnd ? at : null;
    }
}
