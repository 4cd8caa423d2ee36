namespace Bodkin.Bench.Peers;

/// <summary>A searcher of the memchr or aho-corasick crate. It finds leftmost-longest hits.</summary>
internal sealed unsafe class RustSearcher : IDisposable
{
    private readonly delegate* unmanaged<nint, byte*, nint, Answer> run =
        (delegate* unmanaged<nint, byte*, nint, Answer>)Shim.Export("searcher_run");

    private readonly nint handle;

    private RustSearcher(nint handle) => this.handle = handle;

    /// <summary>The same values as the shim's Mode.</summary>
    public enum Mode
    {
        Memmem,
        Packed,
        Dfa,
        DfaWithoutPrefilter,
        Nfa,
    }

    /// <summary>Null where the mode refuses the patterns.</summary>
    public static RustSearcher? Create(Mode mode, NativePatterns patterns)
    {
        var create = (delegate* unmanaged<Mode, nint*, nint*, nint, nint>)Shim.Export("searcher_new");
        fixed (nint* starts = patterns.Starts, lengths = patterns.Lengths)
        {
            nint handle = create(mode, starts, lengths, patterns.Count);
            GC.KeepAlive(patterns);
            return handle == 0 ? null : new(handle);
        }
    }

    public Answer? Ends(ReadOnlySpan<byte> text)
    {
        fixed (byte* start = text)
        {
            return run(handle, start, text.Length);
        }
    }

    public void Dispose() => ((delegate* unmanaged<nint, void>)Shim.Export("searcher_free"))(handle);
}
