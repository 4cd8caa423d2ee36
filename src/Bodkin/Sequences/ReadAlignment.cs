namespace Bodkin.Sequences;

/// <summary>A place where a whole read fits the reference.</summary>
/// <param name="Reference">The record's place in <see cref="ReadMapper.References"/>.</param>
/// <param name="Offset">The leftmost base that the read covers, from 0, counted on the plus strand.</param>
/// <param name="Strand">The strand that the read comes from.</param>
/// <param name="Distance">The number of mismatches.</param>
public readonly record struct ReadAlignment(int Reference, long Offset, Strand Strand, int Distance);
