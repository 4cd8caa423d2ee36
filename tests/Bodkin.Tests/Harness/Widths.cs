namespace Bodkin.Tests.Harness;

/// <summary>The vector widths at which kernels are tested.</summary>
internal static class Widths
{
    /// <summary>All of them, or only <c>BODKIN_VECTOR_BITS</c> in a run whose processor is held to that width.</summary>
    public static int[] Tested { get; } =
        Environment.GetEnvironmentVariable("BODKIN_VECTOR_BITS") is { } bits ? [int.Parse(bits, null)] : [0, 128, 256, 512];
}
