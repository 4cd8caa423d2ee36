namespace Bodkin.Indexing;

/// <summary>One phrase of an LZ77 factorisation.</summary>
/// <param name="Index">Where the phrase starts.</param>
/// <param name="Length">Its length, at least 1.</param>
/// <param name="Source">Where an earlier copy starts, which may overlap the phrase; -1 for a unit not seen before.</param>
public readonly record struct Lz77Factor(int Index, int Length, int Source);
