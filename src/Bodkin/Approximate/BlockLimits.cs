namespace Bodkin.Approximate;

/// <summary>What bounds the memory of a search, however many hits a text has.</summary>
/// <param name="Length">The longest block, in units.</param>
/// <param name="Candidates">A block with more candidates is cut shorter.</param>
internal readonly record struct BlockLimits(int Length, int Candidates)
{
    /// <summary>
    /// For a search that reads so many units around each block: they stay a small part, and the rest fits a cache.
    /// </summary>
    public static BlockLimits Around(long context) => new((int)Math.Clamp(4 * context, 1 << 17, 1 << 26), 1 << 20);
}
