namespace Bodkin.Engines;

/// <summary>A key, and its place in a <see cref="MaskedKeys{T, TVector}"/>.</summary>
internal readonly record struct MaskedKey(int Key, int Length, int Place);
