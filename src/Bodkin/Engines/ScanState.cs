using Bodkin.Engines.Anchors;
using Bodkin.Engines.Folding;

namespace Bodkin.Engines;

/// <summary>What engines remember from block to block of one search.</summary>
internal sealed class ScanState<T>
    where T : unmanaged
{
    /// <summary>The work that a filter may still spend on confirming candidates, in rough processor cycles.</summary>
    public long Credit;

    /// <summary>Whether the guard has yet to grant this search its first credit.</summary>
    public bool IsFresh = true;

    /// <summary>How many more blocks go straight to the fallback.</summary>
    public int FallbackBlocks;

    /// <summary>How many blocks went to the fallback after the filter last gave up.</summary>
    public int FallbackStreak;

    public AnchorSet Anchors;

    public FoldedBlock<T> Folded { get; } = new();

    public void Reset()
    {
        IsFresh = true;
        FallbackBlocks = 0;
        FallbackStreak = 0;
        Anchors.Count = 0;
        Folded.Forget();
    }
}
