namespace Bodkin;

/// <summary>One occurrence of a pattern in a text that is read or pushed piece by piece.</summary>
/// <param name="Pattern">The pattern's place in the list that the searcher was created from, from 0.</param>
/// <param name="Offset">Where the hit starts, in UTF-16 units or bytes from the first one read.</param>
/// <param name="Length">How many units it covers. When case is ignored, this can differ from the pattern's length.</param>
[StructLayout(LayoutKind.Auto)] // 16 bytes, where the declared order would be padded to 24.
public readonly record struct StreamHit(int Pattern, long Offset, int Length);
