using Bodkin.Engines.Anchors;
using Bodkin.Engines.Folding;

namespace Bodkin.Engines;

/// <summary>What engines remember from block to block of one search.</summary>
internal sealed class ScanState<T>
    where T : unmanaged
{
    /// <summary>
    /// The credit that a search starts with and may save up. It lets a burst of hits through, such as a line of dashes.
    /// </summary>
    public const int Allowance = 4096;

    /// <summary>The work that a filter may still spend on confirming candidates, in rough processor cycles.</summary>
    public long Credit = Allowance;

    /// <summary>How many more blocks go straight to the fallback.</summary>
    public int FallbackBlocks;

    /// <summary>How many blocks went to the fallback after the filter last gave up.</summary>
    public int FallbackStreak;

    /// <summary>Rough cycles a unit that the fallback lately took, if it says. The filter may take as many.</summary>
    public int FallbackCycles;

    /// <summary>Whether some block has held a character that had to be folded.</summary>
    public bool HasFolded;

    /// <summary>How much of the caller's own memory, not of a fresh copy, came before the text at hand.</summary>
    public long UnitsBefore;

    public AnchorSet Anchors;

    public FoldedBlock<T> Folded { get; } = new();

    public void Reset()
    {
        Credit = Allowance;
        FallbackBlocks = 0;
        FallbackStreak = 0;
        FallbackCycles = 0;
        HasFolded = false;
        Anchors.Count = 0;
        Folded.Forget();
    }
}
