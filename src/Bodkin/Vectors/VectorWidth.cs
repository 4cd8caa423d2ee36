using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>Which implementation of <see cref="IVector{TSelf}"/> this process should use.</summary>
internal static class VectorWidth
{
    /// <summary>512, 256, 128, or 0 for the scalar path.</summary>
    public static int Widest =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? 512
        : Avx2.IsSupported ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    public static string Describe(int bits) => bits == 0 ? "scalar" : $"{bits}-bit vectors";
}
