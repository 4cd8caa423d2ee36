using Bodkin.Approximate;
using Bodkin.Sequences.Motifs;

namespace Bodkin.Sequences;

/// <summary>
/// Finds motifs on both strands of DNA or RNA, given as ASCII bytes. It is immutable, and can be shared between threads.
/// </summary>
/// <remarks>
/// Case is ignored and U is T. An IUPAC code in a motif is a set of bases. An ambiguous base in the text matches only a code that
/// covers its whole set, and a byte that is no code matches nothing. No hit crosses a line feed.
/// </remarks>
public sealed class MotifSearcher
{
    internal MotifSearcher(MotifSet motifs) => Motifs = motifs;

    /// <summary>The rules that this searcher follows.</summary>
    public MotifOptions Options => Motifs.Options;

    /// <summary>How many motifs it was created from, duplicates included.</summary>
    public int PatternCount => Motifs.Count;

    internal MotifSet Motifs { get; }

    /// <summary>Creates a searcher for one motif.</summary>
    /// <inheritdoc cref="Create(IEnumerable{string}, MotifOptions?)" path="/exception"/>
    public static MotifSearcher Create(string motif, MotifOptions? options = null) =>
        new(new MotifSet([motif], options ?? new MotifOptions(), parameter: nameof(motif)));

    /// <summary>Creates a searcher for any number of motifs.</summary>
    /// <exception cref="ArgumentException">
    /// A motif is empty, holds something other than IUPAC codes, or is no longer than the distance. The message names its index.
    /// </exception>
    public static MotifSearcher Create(IEnumerable<string> motifs, MotifOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(motifs);
        return new MotifSearcher(new MotifSet(motifs, options ?? new MotifOptions(), parameter: nameof(motifs)));
    }

    /// <summary>Whether the bases hold any hit.</summary>
    public bool IsMatch(ReadOnlySpan<byte> bases) => TryFind(bases, out _);

    /// <summary>Finds the first hit that <see cref="EnumerateHits"/> would give.</summary>
    public bool TryFind(ReadOnlySpan<byte> bases, out MotifHit hit) =>
        MotifRun.Rent(Motifs, bases.Length).TryFind(bases, out hit);

    /// <summary>Counts the hits.</summary>
    public long Count(ReadOnlySpan<byte> bases) => MotifRun.Rent(Motifs, bases.Length).Count(bases);

    /// <summary>Collects all hits, ordered by start, length, motif and strand.</summary>
    public MotifHit[] FindAll(ReadOnlySpan<byte> bases) => MotifRun.Rent(Motifs, bases.Length).FindAll(bases);

    /// <summary>Gives the hits in order, finding them as they are asked for.</summary>
    public HitEnumerator<byte, MotifHit> EnumerateHits(ReadOnlySpan<byte> bases) =>
        new(bases, MotifRun.Rent(Motifs, bases.Length));
}
