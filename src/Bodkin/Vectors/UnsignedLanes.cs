using System.Runtime.Intrinsics;

namespace Bodkin.Vectors;

/// <summary>Compares the 32-bit lanes of any <see cref="IVector{TSelf}"/> as unsigned numbers.</summary>
internal static class UnsignedLanes
{
    /// <summary>
    /// In each lane, <paramref name="then"/> if <paramref name="left"/> is the greater, else <paramref name="otherwise"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector IfGreater<TVector>(TVector left, TVector right, TVector then, TVector otherwise)
        where TVector : struct, IVector<TVector> => TVector.Bytes switch
        {
            64 => Unsafe.BitCast<Vector512<uint>, TVector>(
                Vector512.ConditionalSelect(Vector512.GreaterThan(As512(left), As512(right)), As512(then), As512(otherwise))),
            32 => Unsafe.BitCast<Vector256<uint>, TVector>(
                Vector256.ConditionalSelect(Vector256.GreaterThan(As256(left), As256(right)), As256(then), As256(otherwise))),
            16 => Unsafe.BitCast<Vector128<uint>, TVector>(
                Vector128.ConditionalSelect(Vector128.GreaterThan(As128(left), As128(right)), As128(then), As128(otherwise))),
            _ => AsScalar(left) > AsScalar(right) ? then : otherwise,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Max<TVector>(TVector left, TVector right)
        where TVector : struct, IVector<TVector> => TVector.Bytes switch
        {
            64 => Unsafe.BitCast<Vector512<uint>, TVector>(Vector512.Max(As512(left), As512(right))),
            32 => Unsafe.BitCast<Vector256<uint>, TVector>(Vector256.Max(As256(left), As256(right))),
            16 => Unsafe.BitCast<Vector128<uint>, TVector>(Vector128.Max(As128(left), As128(right))),
            _ => Unsafe.BitCast<ulong, TVector>(Math.Max(AsScalar(left), AsScalar(right))),
        };

    /// <summary>The largest of the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Highest<TVector>(TVector lanes)
        where TVector : struct, IVector<TVector> => TVector.Bytes switch
        {
            64 => HighestOf(Vector256.Max(As512(lanes).GetLower(), As512(lanes).GetUpper())),
            32 => HighestOf(As256(lanes)),
            16 => HighestOf(As128(lanes)),
            _ => AsScalar(lanes),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HighestOf(Vector256<uint> lanes) => HighestOf(Vector128.Max(lanes.GetLower(), lanes.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HighestOf(Vector128<uint> lanes)
    {
        lanes = Vector128.Max(lanes, Vector128.Shuffle(lanes, Vector128.Create(2u, 3, 0, 1)));
        return Vector128.Max(lanes, Vector128.Shuffle(lanes, Vector128.Create(1u, 0, 3, 2))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> As512<TVector>(TVector value) => Unsafe.BitCast<TVector, Vector512<uint>>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> As256<TVector>(TVector value) => Unsafe.BitCast<TVector, Vector256<uint>>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> As128<TVector>(TVector value) => Unsafe.BitCast<TVector, Vector128<uint>>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint AsScalar<TVector>(TVector value) => (uint)Unsafe.BitCast<TVector, ulong>(value);
}
