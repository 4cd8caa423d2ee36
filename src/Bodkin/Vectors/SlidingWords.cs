using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>
/// Works on the 32-bit words that end at every byte of a vector. They are shifted together in registers, since a load that
/// crosses a cache line costs several. Built from smaller generic steps, it would be too large for the compiler to inline.
/// </summary>
internal static unsafe class SlidingWords
{
    /// <summary>
    /// In each lane, the highest unsigned product of a factor and one of the four words that end there. Those of the first lane
    /// start in <paramref name="previous"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector HighestProduct<TVector>(TVector previous, TVector current, TVector factor)
        where TVector : struct, IVector<TVector>
    {
        if (typeof(TVector) == typeof(Vec512) && Avx512BW.IsSupported)
        {
            return Unsafe.BitCast<Vector512<uint>, TVector>(Of512(
                Unsafe.BitCast<TVector, Vector512<byte>>(previous),
                Unsafe.BitCast<TVector, Vector512<byte>>(current),
                Unsafe.BitCast<TVector, Vector512<uint>>(factor)));
        }

        if (typeof(TVector) == typeof(Vec256) && Avx2.IsSupported)
        {
            return Unsafe.BitCast<Vector256<uint>, TVector>(Of256(
                Unsafe.BitCast<TVector, Vector256<byte>>(previous),
                Unsafe.BitCast<TVector, Vector256<byte>>(current),
                Unsafe.BitCast<TVector, Vector256<uint>>(factor)));
        }

        if (typeof(TVector) == typeof(Vec128) && (Ssse3.IsSupported || AdvSimd.IsSupported))
        {
            return Unsafe.BitCast<Vector128<uint>, TVector>(Of128(
                Unsafe.BitCast<TVector, Vector128<byte>>(previous),
                Unsafe.BitCast<TVector, Vector128<byte>>(current),
                Unsafe.BitCast<TVector, Vector128<uint>>(factor)));
        }

        if (typeof(TVector) == typeof(VecScalar))
        {
            ulong both = (Unsafe.BitCast<TVector, ulong>(current) << 32) | Unsafe.BitCast<TVector, ulong>(previous);
            return TVector.Broadcast(OfScalar(both, (uint)Unsafe.BitCast<TVector, ulong>(factor)));
        }

        return ThroughMemory(previous, current, factor);
    }

    // On x86 bytes shift within 16 only, so each 16 is first set beside the 16 before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> Of512(Vector512<byte> previous, Vector512<byte> bytes, Vector512<uint> factor)
    {
        Vector512<byte> before = Avx512F.AlignRight64(bytes.AsUInt64(), previous.AsUInt64(), 6).AsByte();
        return Vector512.Max(
            Vector512.Max(bytes.AsUInt32() * factor, Avx512BW.AlignRight(bytes, before, 15).AsUInt32() * factor),
            Vector512.Max(
                Avx512BW.AlignRight(bytes, before, 14).AsUInt32() * factor,
                Avx512BW.AlignRight(bytes, before, 13).AsUInt32() * factor));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Of256(Vector256<byte> previous, Vector256<byte> bytes, Vector256<uint> factor)
    {
        Vector256<byte> before = Avx2.Permute2x128(previous, bytes, 0x21);
        return Vector256.Max(
            Vector256.Max(bytes.AsUInt32() * factor, Avx2.AlignRight(bytes, before, 15).AsUInt32() * factor),
            Vector256.Max(
                Avx2.AlignRight(bytes, before, 14).AsUInt32() * factor, Avx2.AlignRight(bytes, before, 13).AsUInt32() * factor));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Of128(Vector128<byte> previous, Vector128<byte> bytes, Vector128<uint> factor) =>
        Vector128.Max(
            Vector128.Max(bytes.AsUInt32() * factor, From(previous, bytes, 15).AsUInt32() * factor),
            Vector128.Max(From(previous, bytes, 14).AsUInt32() * factor, From(previous, bytes, 13).AsUInt32() * factor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> From(Vector128<byte> lower, Vector128<byte> upper, [ConstantExpected(Max = 15)] byte start) =>
        Ssse3.IsSupported ? Ssse3.AlignRight(upper, lower, start) : AdvSimd.ExtractVector128(lower, upper, start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint OfScalar(ulong both, uint factor) => (uint)Larger(
        Larger((uint)(both >> 32) * factor, (uint)(both >> 24) * factor),
        Larger((uint)(both >> 16) * factor, (uint)(both >> 8) * factor));

    /// <summary>Without a branch, which could not be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Larger(long left, long right) => left - ((left - right) & ((left - right) >> 63));

    private static TVector ThroughMemory<TVector>(TVector previous, TVector current, TVector factor)
        where TVector : struct, IVector<TVector>
    {
        byte* both = stackalloc byte[2 * TVector.Bytes];
        TVector.Store(previous, both);
        TVector.Store(current, both + TVector.Bytes);
        TVector highest = TVector.Broadcast(0);
        for (int back = 0; back < 4; back++)
        {
            highest = UnsignedLanes.Max(highest, TVector.Multiply32(TVector.Load(both + TVector.Bytes - back), factor));
        }

        return highest;
    }
}
