namespace Bodkin.Indexing;

/// <summary>A string that two texts share. All three values are 0 if they share nothing.</summary>
/// <param name="FirstIndex">Where it starts in the first text.</param>
/// <param name="SecondIndex">Where it starts in the second.</param>
/// <param name="Length">Its length.</param>
public readonly record struct CommonSubstring(int FirstIndex, int SecondIndex, int Length);
