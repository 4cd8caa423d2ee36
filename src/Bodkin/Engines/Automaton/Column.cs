namespace Bodkin.Engines.Automaton;

/// <summary>Where a unit's steps lie among the rows of a <see cref="ReverseAutomaton{T}"/>.</summary>
/// <param name="Start">The place of the root's step.</param>
/// <param name="Mask">
/// Takes a state to its number; or to the root's, for a unit that no key holds, which spares a cache miss.
/// </param>
internal readonly record struct Column(int Start, int Mask);
