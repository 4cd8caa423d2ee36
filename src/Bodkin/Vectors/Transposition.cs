using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>Turns stretches of a text on their side, so that one vector holds a byte of each.</summary>
internal static unsafe class Transposition
{
    /// <summary>The side of the squares that are turned at a time, one in each 128 bits of a vector.</summary>
    public const int Side = 16;

    private interface ISquares<TRow>
    {
        /// <summary>One row of each square.</summary>
        static abstract TRow Load(byte* row, nint nextSquare);

        static abstract void Zip(TRow left, TRow right, out TRow low, out TRow high);
    }

    /// <summary>
    /// Sets <c>destination[step × lanes + lane]</c> to <c>source[lane × stride + step]</c>. The lanes are whole vectors, the
    /// steps a multiple of <see cref="Side"/>, and the caller guarantees the memory.
    /// </summary>
    public static void Turn<TVector>(byte* source, nint stride, nint lanes, nint steps, byte* destination)
        where TVector : struct, IVector<TVector>
    {
        if (TVector.Bytes == 64 && Avx512BW.IsSupported)
        {
            Turn<Vector512<byte>, FourSquares>(source, stride, lanes, steps, destination);
        }
        else if (TVector.Bytes >= 32 && Avx2.IsSupported)
        {
            Turn<Vector256<byte>, TwoSquares>(source, stride, lanes, steps, destination);
        }
        else if (TVector.Bytes >= 16 && (Sse2.IsSupported || AdvSimd.Arm64.IsSupported))
        {
            Turn<Vector128<byte>, OneSquare>(source, stride, lanes, steps, destination);
        }
        else
        {
            for (nint lane = 0; lane < lanes; lane++)
            {
                for (nint step = 0; step < steps; step++)
                {
                    destination[(step * lanes) + lane] = source[(lane * stride) + step];
                }
            }
        }
    }

    // Zipping rows 8 apart, then 4, 2 and 1 apart, moves one bit of the row's number into the column's each time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Turn<TRow, TSquares>(byte* source, nint stride, nint lanes, nint steps, byte* destination)
        where TRow : unmanaged
        where TSquares : struct, ISquares<TRow>
    {
        for (nint lane = 0; lane < lanes; lane += sizeof(TRow))
        {
            byte* to = destination + lane;
            for (byte* from = source + (lane * stride), end = from + steps; from < end; from += Side, to += Side * lanes)
            {
                ZipRows<TRow, TSquares>(from, 4 * stride, out TRow a0, out TRow a1, out TRow a2, out TRow a3);
                ZipRows<TRow, TSquares>(from + stride, 4 * stride, out TRow b0, out TRow b1, out TRow b2, out TRow b3);
                ZipRows<TRow, TSquares>(from + (2 * stride), 4 * stride, out TRow c0, out TRow c1, out TRow c2, out TRow c3);
                ZipRows<TRow, TSquares>(from + (3 * stride), 4 * stride, out TRow d0, out TRow d1, out TRow d2, out TRow d3);
                ZipAndStore<TRow, TSquares>(a0, b0, c0, d0, to, lanes);
                ZipAndStore<TRow, TSquares>(a1, b1, c1, d1, to + (4 * lanes), lanes);
                ZipAndStore<TRow, TSquares>(a2, b2, c2, d2, to + (8 * lanes), lanes);
                ZipAndStore<TRow, TSquares>(a3, b3, c3, d3, to + (12 * lanes), lanes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ZipRows<TRow, TSquares>(byte* row, nint apart, out TRow a, out TRow b, out TRow c, out TRow d)
        where TSquares : struct, ISquares<TRow>
    {
        nint next = 4 * apart;
        TSquares.Zip(TSquares.Load(row, next), TSquares.Load(row + (2 * apart), next), out TRow evenLow, out TRow evenHigh);
        TSquares.Zip(TSquares.Load(row + apart, next), TSquares.Load(row + (3 * apart), next), out TRow oddLow, out TRow oddHigh);
        TSquares.Zip(evenLow, oddLow, out a, out b);
        TSquares.Zip(evenHigh, oddHigh, out c, out d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ZipAndStore<TRow, TSquares>(TRow a, TRow b, TRow c, TRow d, byte* row, nint apart)
        where TSquares : struct, ISquares<TRow>
    {
        TSquares.Zip(a, c, out TRow evenLow, out TRow evenHigh);
        TSquares.Zip(b, d, out TRow oddLow, out TRow oddHigh);
        TSquares.Zip(evenLow, oddLow, out a, out b);
        TSquares.Zip(evenHigh, oddHigh, out c, out d);
        Unsafe.WriteUnaligned(row, a);
        Unsafe.WriteUnaligned(row + apart, b);
        Unsafe.WriteUnaligned(row + (2 * apart), c);
        Unsafe.WriteUnaligned(row + (3 * apart), d);
    }

    private readonly struct OneSquare : ISquares<Vector128<byte>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<byte> Load(byte* row, nint nextSquare) => Vector128.Load(row);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Zip(Vector128<byte> left, Vector128<byte> right, out Vector128<byte> low, out Vector128<byte> high)
        {
            low = Sse2.IsSupported ? Sse2.UnpackLow(left, right) : AdvSimd.Arm64.ZipLow(left, right);
            high = Sse2.IsSupported ? Sse2.UnpackHigh(left, right) : AdvSimd.Arm64.ZipHigh(left, right);
        }
    }

    private readonly struct TwoSquares : ISquares<Vector256<byte>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<byte> Load(byte* row, nint nextSquare) =>
            Vector256.Create(Vector128.Load(row), Vector128.Load(row + nextSquare));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Zip(Vector256<byte> left, Vector256<byte> right, out Vector256<byte> low, out Vector256<byte> high)
        {
            low = Avx2.UnpackLow(left, right);
            high = Avx2.UnpackHigh(left, right);
        }
    }

    private readonly struct FourSquares : ISquares<Vector512<byte>>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector512<byte> Load(byte* row, nint nextSquare) =>
            Vector512.Create(TwoSquares.Load(row, nextSquare), TwoSquares.Load(row + (2 * nextSquare), nextSquare));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Zip(Vector512<byte> left, Vector512<byte> right, out Vector512<byte> low, out Vector512<byte> high)
        {
            low = Avx512BW.UnpackLow(left, right);
            high = Avx512BW.UnpackHigh(left, right);
        }
    }
}
