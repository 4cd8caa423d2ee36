using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>Turns stretches of a text on their side, so that one vector holds a byte of each.</summary>
internal static unsafe class Transposition
{
    /// <summary>The side of the squares that are turned at a time.</summary>
    public const int Side = 16;

    /// <summary>
    /// Sets <c>destination[step × lanes + lane]</c> to <c>source[lane × stride + step]</c>. The steps are a multiple of
    /// <see cref="Side"/>, and the caller guarantees the memory.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Turn(byte* source, nint stride, nint lanes, nint steps, byte* destination)
    {
        if ((Sse2.IsSupported || AdvSimd.Arm64.IsSupported) && lanes % Side == 0)
        {
            for (nint step = 0; step < steps; step += Side)
            {
                for (nint lane = 0; lane < lanes; lane += Side)
                {
                    TurnSquare(source + (lane * stride) + step, stride, destination + (step * lanes) + lane, lanes);
                }
            }

            return;
        }

        for (nint lane = 0; lane < lanes; lane++)
        {
            for (nint step = 0; step < steps; step++)
            {
                destination[(step * lanes) + lane] = source[(lane * stride) + step];
            }
        }
    }

    // Zipping rows 8 apart, then 4, 2 and 1 apart, moves one bit of the row's number into the column's each time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TurnSquare(byte* source, nint stride, byte* destination, nint lanes)
    {
        ZipRows(source, 4 * stride, out var a0, out var a1, out var a2, out var a3);
        ZipRows(source + stride, 4 * stride, out var b0, out var b1, out var b2, out var b3);
        ZipRows(source + (2 * stride), 4 * stride, out var c0, out var c1, out var c2, out var c3);
        ZipRows(source + (3 * stride), 4 * stride, out var d0, out var d1, out var d2, out var d3);
        ZipAndStore(a0, b0, c0, d0, destination, lanes);
        ZipAndStore(a1, b1, c1, d1, destination + (4 * lanes), lanes);
        ZipAndStore(a2, b2, c2, d2, destination + (8 * lanes), lanes);
        ZipAndStore(a3, b3, c3, d3, destination + (12 * lanes), lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ZipRows(
        byte* row, nint apart, out Vector128<byte> a, out Vector128<byte> b, out Vector128<byte> c, out Vector128<byte> d)
    {
        Zip(Vector128.Load(row), Vector128.Load(row + (2 * apart)), out var evenLow, out var evenHigh);
        Zip(Vector128.Load(row + apart), Vector128.Load(row + (3 * apart)), out var oddLow, out var oddHigh);
        Zip(evenLow, oddLow, out a, out b);
        Zip(evenHigh, oddHigh, out c, out d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ZipAndStore(Vector128<byte> a, Vector128<byte> b, Vector128<byte> c, Vector128<byte> d, byte* row, nint apart)
    {
        Zip(a, c, out var evenLow, out var evenHigh);
        Zip(b, d, out var oddLow, out var oddHigh);
        Zip(evenLow, oddLow, out a, out b);
        Zip(evenHigh, oddHigh, out c, out d);
        a.Store(row);
        b.Store(row + apart);
        c.Store(row + (2 * apart));
        d.Store(row + (3 * apart));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Zip(Vector128<byte> left, Vector128<byte> right, out Vector128<byte> low, out Vector128<byte> high)
    {
        low = Sse2.IsSupported ? Sse2.UnpackLow(left, right) : AdvSimd.Arm64.ZipLow(left, right);
        high = Sse2.IsSupported ? Sse2.UnpackHigh(left, right) : AdvSimd.Arm64.ZipHigh(left, right);
    }
}
