namespace Bodkin.Vectors;

/// <summary>
/// An option as a type argument. Kernels compare the type itself, for the reason that <see cref="ICount"/> gives.
/// </summary>
internal interface IFlag;

internal readonly struct Yes : IFlag;

internal readonly struct No : IFlag;
