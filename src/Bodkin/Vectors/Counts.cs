namespace Bodkin.Vectors;

/// <summary>
/// A small number as a type argument, so that the compiler unrolls a kernel for it. The number is the type's size.
/// </summary>
/// <remarks>
/// The compiler knows a size before it inlines anything. A property would let branches never taken use up its inlining budget,
/// and leave calls in the kernel.
/// </remarks>
internal interface ICount;

[StructLayout(LayoutKind.Sequential, Size = 1)]
internal readonly struct One : ICount;

[StructLayout(LayoutKind.Sequential, Size = 2)]
internal readonly struct Two : ICount;

[StructLayout(LayoutKind.Sequential, Size = 3)]
internal readonly struct Three : ICount;

[StructLayout(LayoutKind.Sequential, Size = 4)]
internal readonly struct Four : ICount;

[StructLayout(LayoutKind.Sequential, Size = 6)]
internal readonly struct Six : ICount;

[StructLayout(LayoutKind.Sequential, Size = 8)]
internal readonly struct Eight : ICount;
