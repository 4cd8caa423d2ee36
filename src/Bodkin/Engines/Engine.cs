namespace Bodkin.Engines;

/// <summary>
/// Finds the longest key at each start in a block of text. Match kinds and word edges are applied afterwards, so no engine knows
/// them. An engine is immutable, and folds ASCII letters when its keys are folded.
/// </summary>
/// <remarks>An engine's results are candidates: <see cref="Hit"/>s whose <see cref="Hit.Pattern"/> is still a key.</remarks>
internal abstract class Engine<T> : FirstFinder<T>
    where T : unmanaged
{
    public const int GaveUp = -1;

    public abstract string Description { get; }

    public virtual FirstFinder<T> ForShortTexts => this;

    /// <summary>
    /// Writes a candidate for each start in [from, to) that has a key, in order, and returns how many; or <see cref="GaveUp"/>
    /// once it has spent the credit in <paramref name="state"/>. A key may end past <paramref name="to"/>.
    /// The caller guarantees that from &lt; to ≤ text.Length, and that <paramref name="found"/> has room for two
    /// candidates a start.
    /// </summary>
    public abstract int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state);
}
