namespace Bodkin.Vectors;

/// <summary>A way to load, as a type argument, so that one test serves both the body of a text and its end.</summary>
internal unsafe interface ILoad
{
    static abstract TVector Load<TVector>(void* source, void* end)
        where TVector : struct, IVector<TVector>;
}

/// <summary>The caller knows that a whole vector can be read.</summary>
internal readonly unsafe struct WholeLoad : ILoad
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Load<TVector>(void* source, void* end)
        where TVector : struct, IVector<TVector> => TVector.Load(source);
}

/// <summary>Reads nothing past the end.</summary>
internal readonly unsafe struct ClippedLoad : ILoad
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Load<TVector>(void* source, void* end)
        where TVector : struct, IVector<TVector> => TVector.LoadBefore(source, end);
}

internal static unsafe class Loads
{
    /// <summary>The units from one place to a later one, without the sign's correction that subtracting pointers has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Distance<T>(T* from, T* to)
        where T : unmanaged => (int)((nuint)((byte*)to - (byte*)from) / (nuint)sizeof(T));

    /// <summary>A vector of the low bytes of as many units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector LowBytes<T, TVector, TLoad>(T* source, T* end)
        where T : unmanaged
        where TVector : struct, IVector<TVector>
        where TLoad : struct, ILoad => sizeof(T) == 1
            ? TLoad.Load<TVector>(source, end)
            : TVector.Narrow(TLoad.Load<TVector>(source, end), TLoad.Load<TVector>((byte*)source + TVector.Bytes, end));

    /// <summary>
    /// The low bytes of so many units, zero past the end: the source itself where that is the same, or else the buffer, which has
    /// a vector to spare.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* ViewLowBytes<T, TVector>(T* source, T* end, int count, byte* buffer)
        where T : unmanaged
        where TVector : struct, IVector<TVector> =>
        sizeof(T) == 1 && end - source >= count ? (byte*)source : CopyLowBytes<T, TVector>(source, end, count, buffer);

    /// <summary>The same, always in the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte* CopyLowBytes<T, TVector>(T* source, T* end, int count, byte* buffer)
        where T : unmanaged
        where TVector : struct, IVector<TVector>
    {
        nint done = 0;
        for (long whole = Math.Min(count - 1, end - source - TVector.Bytes); done <= whole; done += TVector.Bytes)
        {
            RawMemory.PrefetchAhead(source + done, TVector.Bytes * sizeof(T));
            TVector.Store(LowBytes<T, TVector, WholeLoad>(source + done, end), buffer + done);
        }

        for (; done < count; done += TVector.Bytes)
        {
            TVector.Store(source + done < end ? LowBytes<T, TVector, ClippedLoad>(source + done, end) : default, buffer + done);
        }

        return buffer;
    }
}
