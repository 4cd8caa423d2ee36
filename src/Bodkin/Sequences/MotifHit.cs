namespace Bodkin.Sequences;

/// <summary>A place where a motif occurs.</summary>
/// <param name="Pattern">The motif's place in the list that the searcher was created from, from 0.</param>
/// <param name="Index">Where the hit starts, from 0, counted on the plus strand whichever strand it is on.</param>
/// <param name="Length">How many bases it covers.</param>
/// <param name="Strand">The strand on which these bases read as the motif.</param>
/// <param name="Distance">The least number of mismatches or edits between these bases and the motif.</param>
public readonly record struct MotifHit(int Pattern, int Index, int Length, Strand Strand, int Distance);
