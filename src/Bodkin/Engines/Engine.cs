namespace Bodkin.Engines;

/// <summary>
/// Finds the longest key at each start in a block of text. Match kinds and word edges are applied afterwards, so no engine knows
/// them. An engine is immutable, and folds ASCII letters when its keys are folded.
/// </summary>
/// <remarks>An engine's results are candidates: <see cref="Hit"/>s whose <see cref="Hit.Pattern"/> is still a key.</remarks>
internal abstract class Engine<T>
    where T : unmanaged
{
    public const int GaveUp = -1;

    /// <summary>The longest text for <see cref="FindFirst"/>: so short that the worst case needs no guard.</summary>
    public const int ShortText = 256;

    /// <summary>What <see cref="FindFirst"/> returns for a text without a key.</summary>
    public const long NoKey = -1;

    /// <summary>What <see cref="FindFirst"/> returns when only <see cref="Find"/> can tell.</summary>
    public const long Unknown = -2;

    public abstract string Description { get; }

    /// <summary>
    /// Writes a candidate for each start in [from, to) that has a key, in order, and returns how many; or <see cref="GaveUp"/>
    /// once it has spent the credit in <paramref name="state"/>. A key may end past <paramref name="to"/>.
    /// The caller guarantees that from &lt; to ≤ text.Length, and that <paramref name="found"/> has room for two
    /// candidates a start.
    /// </summary>
    public abstract int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state);

    /// <summary>
    /// The first candidate of a short text, found without scratch memory, as its key × 2^32 + its start, which fits a register.
    /// </summary>
    public virtual long FindFirst(ReadOnlySpan<T> text) => Unknown;

    protected static long First(int key, int start) => ((long)key << 32) | (uint)start;
}
