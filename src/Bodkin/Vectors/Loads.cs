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
    /// <summary>A vector of the low bytes of as many units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector LowBytes<T, TVector, TLoad>(T* source, T* end)
        where T : unmanaged
        where TVector : struct, IVector<TVector>
        where TLoad : struct, ILoad => sizeof(T) == 1
            ? TLoad.Load<TVector>(source, end)
            : TVector.Narrow(TLoad.Load<TVector>(source, end), TLoad.Load<TVector>((byte*)source + TVector.Bytes, end));
}
