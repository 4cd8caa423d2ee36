namespace Bodkin.Engines;

/// <summary>The engine for no keys.</summary>
internal sealed class EmptyEngine<T> : Engine<T>
    where T : unmanaged
{
    public override string Description => "nothing to find";

    public override int Find(ReadOnlySpan<T> text, int from, int to, Span<Hit> found, ScanState<T> state) => 0;
}
