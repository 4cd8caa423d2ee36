using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>
/// Gives what loads from just before a vector would, without the loads: one that crosses a cache line costs several.
/// </summary>
internal static unsafe class ByteShifts
{
    /// <summary>
    /// The vectors that start one, two and three bytes before <paramref name="current"/>, which follows <paramref
    /// name="previous"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Earlier<TVector>(TVector previous, TVector current, out TVector one, out TVector two, out TVector three)
        where TVector : struct, IVector<TVector>
    {
        // On x86 bytes shift within 16 only, so each 16 is first set beside the 16 before it.
        if (TVector.Bytes == 64 && Avx512BW.IsSupported)
        {
            Vector512<byte> bytes = Unsafe.BitCast<TVector, Vector512<byte>>(current);
            Vector512<ulong> last = Unsafe.BitCast<TVector, Vector512<ulong>>(previous);
            Vector512<byte> before = Avx512F.AlignRight64(bytes.AsUInt64(), last, 6).AsByte();
            one = Unsafe.BitCast<Vector512<byte>, TVector>(Avx512BW.AlignRight(bytes, before, 15));
            two = Unsafe.BitCast<Vector512<byte>, TVector>(Avx512BW.AlignRight(bytes, before, 14));
            three = Unsafe.BitCast<Vector512<byte>, TVector>(Avx512BW.AlignRight(bytes, before, 13));
        }
        else if (TVector.Bytes == 32 && Avx2.IsSupported)
        {
            Vector256<byte> bytes = Unsafe.BitCast<TVector, Vector256<byte>>(current);
            Vector256<byte> before = Avx2.Permute2x128(Unsafe.BitCast<TVector, Vector256<byte>>(previous), bytes, 0x21);
            one = Unsafe.BitCast<Vector256<byte>, TVector>(Avx2.AlignRight(bytes, before, 15));
            two = Unsafe.BitCast<Vector256<byte>, TVector>(Avx2.AlignRight(bytes, before, 14));
            three = Unsafe.BitCast<Vector256<byte>, TVector>(Avx2.AlignRight(bytes, before, 13));
        }
        else if (TVector.Bytes == 16 && (Ssse3.IsSupported || AdvSimd.IsSupported))
        {
            (one, two, three) = (From128(previous, current, 15), From128(previous, current, 14), From128(previous, current, 13));
        }
        else if (TVector.Bytes == 4)
        {
            ulong both = (Unsafe.BitCast<TVector, ulong>(current) << 32) | Unsafe.BitCast<TVector, ulong>(previous);
            one = TVector.Broadcast((uint)(both >> 24));
            two = TVector.Broadcast((uint)(both >> 16));
            three = TVector.Broadcast((uint)(both >> 8));
        }
        else
        {
            one = ThroughMemory(previous, current, 1);
            two = ThroughMemory(previous, current, 2);
            three = ThroughMemory(previous, current, 3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector From128<TVector>(TVector previous, TVector current, [ConstantExpected(Max = 15)] byte start)
    {
        Vector128<byte> before = Unsafe.BitCast<TVector, Vector128<byte>>(previous);
        Vector128<byte> bytes = Unsafe.BitCast<TVector, Vector128<byte>>(current);
        return Unsafe.BitCast<Vector128<byte>, TVector>(
            Ssse3.IsSupported ? Ssse3.AlignRight(bytes, before, start) : AdvSimd.ExtractVector128(before, bytes, start));
    }

    private static TVector ThroughMemory<TVector>(TVector previous, TVector current, int count)
        where TVector : struct, IVector<TVector>
    {
        byte* both = stackalloc byte[2 * TVector.Bytes];
        TVector.Store(previous, both);
        TVector.Store(current, both + TVector.Bytes);
        return TVector.Load(both + TVector.Bytes - count);
    }
}
