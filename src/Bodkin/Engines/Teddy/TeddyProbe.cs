using Bodkin.Vectors;

namespace Bodkin.Engines.Teddy;

/// <summary>
/// Passes the starts at which some bucket accepts the byte at every offset. UTF-16 units count by their low byte.
/// </summary>
/// <remarks>
/// A high nibble costs more than the low bits of another offset, and tells letters hardly apart, so only short keys have it
/// tested. Where shuffles span the vector, it slides: each offset is cut from two aligned vectors, which beyond the cache is
/// twice as fast as loading each.
/// </remarks>
internal readonly unsafe struct TeddyProbe<T, TVector, TCount, THigh, TSlides> : IProbe<T>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
    where TCount : unmanaged, ICount
    where THigh : struct, IFlag
    where TSlides : struct, IFlag
{
    private readonly Column _a, _b, _c, _d, _e, _f, _g, _h;

    /// <summary>The tables stay pinned while the probe is in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TeddyProbe(NibbleTables* tables)
    {
        Unsafe.SkipInit(out this);
        Reach = typeof(TSlides) == typeof(Yes) ? TVector.Bytes : tables->Reach;
        (_a, _b) = (new(tables, 0), new(tables, 1));
        if (sizeof(TCount) > 2)
        {
            (_c, _d) = (new(tables, 2), new(tables, 3));
        }

        if (sizeof(TCount) > 4)
        {
            (_e, _f) = (new(tables, 4), new(tables, 5));
        }

        if (sizeof(TCount) > 6)
        {
            (_g, _h) = (new(tables, 6), new(tables, 7));
        }
    }

    public static int Lanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TVector.Bytes;
    }

    public static int Turn
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 2 * TVector.Bytes;
    }

    public int Reach { get; }

    public int AlignedOffset => typeof(TSlides) == typeof(Yes) ? 0 : (int)_a.Offset;

    /// <summary>A bit for each start that passes. Lanes + Reach units can be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Test(T* starts) => Passing(Buckets<WholeLoad>(starts, null));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong TestBefore(T* starts, T* end) => Passing(Buckets<ClippedLoad>(starts, end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (ulong A, ulong B, ulong C, ulong D) Skip(ref T* at, T* last)
    {
        TVector a, b;
        do
        {
            RawMemory.PrefetchAhead(at, Turn * sizeof(T));
            a = Buckets<WholeLoad>(at, null);
            b = Buckets<WholeLoad>(at + TVector.Bytes, null);
            at += Turn;
        }
        while (Passing(a | b) == 0 && at <= last);

        return (Passing(a), Passing(b), 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Passing(TVector buckets) => TVector.IntersectingBytes(buckets, buckets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector Buckets<TLoad>(T* starts, T* end)
        where TLoad : struct, ILoad
    {
        TVector lower = typeof(TSlides) == typeof(Yes) ? Loads.LowBytes<T, TVector, TLoad>(starts, end) : default;
        TVector upper = typeof(TSlides) == typeof(Yes) ? Loads.LowBytes<T, TVector, TLoad>(starts + TVector.Bytes, end) : default;
        TVector buckets = _b.Buckets<TLoad>(starts, end, lower, upper);
        if (sizeof(TCount) > 2)
        {
            buckets &= _c.Buckets<TLoad>(starts, end, lower, upper);
        }

        if (sizeof(TCount) > 3)
        {
            buckets &= _d.Buckets<TLoad>(starts, end, lower, upper);
        }

        if (sizeof(TCount) > 4)
        {
            buckets &= _e.Buckets<TLoad>(starts, end, lower, upper) & _f.Buckets<TLoad>(starts, end, lower, upper);
        }

        if (sizeof(TCount) > 6)
        {
            buckets &= _g.Buckets<TLoad>(starts, end, lower, upper) & _h.Buckets<TLoad>(starts, end, lower, upper);
        }

        return buckets & _a.Buckets<TLoad>(starts, end, lower, upper);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Column(NibbleTables* tables, int place)
    {
        public readonly nint Offset = tables->Offsets[place];
        private readonly TVector _selector =
            typeof(TSlides) == typeof(Yes) ? TVector.SlideSelector(tables->Offsets[place]) : default;
        private readonly TVector _low = TVector.LoadWideTable(tables->Low + (place * NibbleTables.LowEntries));
        private readonly TVector _high =
            typeof(THigh) == typeof(Yes) ? TVector.LoadTable(tables->High + (place * NibbleTables.HighEntries)) : default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Buckets<TLoad>(T* starts, T* end, TVector lower, TVector upper)
            where TLoad : struct, ILoad
        {
            TVector bytes = typeof(TSlides) == typeof(Yes)
                ? TVector.Slide(lower, upper, _selector)
                : Loads.LowBytes<T, TVector, TLoad>(starts + Offset, end);
            TVector buckets = TVector.LookupLowNibbles(_low, bytes);
            return typeof(THigh) == typeof(Yes) ? buckets & TVector.LookupHighNibbles(_high, bytes) : buckets;
        }
    }
}
