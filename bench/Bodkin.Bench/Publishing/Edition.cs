namespace Bodkin.Bench.Publishing;

/// <summary>One published table: a suite at one width of vectors.</summary>
internal sealed record Edition(Suite Suite, int VectorBits)
{
    // The widest that most machines have.
    private const int CommonBits = 256;

    public string Heading => Suite.AtBothWidths ? $"{Suite.Heading}, {VectorBits}-bit vectors" : Suite.Heading;

    public bool IsNarrowed => VectorBits < Searcher.VectorBits;

    /// <summary>The widest first.</summary>
    public static Edition[] Of(Suite suite) => suite.AtBothWidths && Searcher.VectorBits > CommonBits
        ? [new(suite, Searcher.VectorBits), new(suite, CommonBits)]
        : [new(suite, Searcher.VectorBits)];
}
