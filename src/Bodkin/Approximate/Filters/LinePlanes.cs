using Bodkin.Approximate.Alignment;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// Selects lines for short patterns with edits, and leaves nothing to verify, which pays where many lines have a hit.
/// </summary>
internal abstract class LinePlanes
{
    public const int WordBits = 64;

    // The kernel keeps a vector for each distance, and at least half of each word should decide ends.
    private const int MostEdits = 3;
    private const int LongestSpan = WordBits / 2;

    /// <summary>
    /// Narrower vectors take too many steps to make a plane. A block tells apart only symbols of one byte. A span that ends with
    /// the CR of a CRLF is no worse without it, unless its pattern wants a CR.
    /// </summary>
    public static bool Suits(Query query, int vectorBits) =>
        vectorBits >= 256 && query is { Lines: LineRule.Within, CountsEdits: true, Limit: > 0 and <= MostEdits, Sets: null }
        && !query.Edges.WholeWords && query.LongestSpan is > 0 and <= LongestSpan && !query.Symbols.ContainsAny('\n', '\r')
        && !(query.Alphabet.Unicode && query.Symbols.ContainsAnyExceptInRange(0, 0x7F));

    public static LinePlanes Create(Query query, int vectorBits) =>
        vectorBits == 512 ? new LinePlanes<Vec512>(query) : new LinePlanes<Vec256>(query);

    /// <summary>
    /// For each line with a span that ends in (from, to], adds the last unit of one or several, in order for each pattern. It may
    /// stop once there are more than it has room for.
    /// </summary>
    public abstract void Find<T>(ReadOnlySpan<T> text, int from, int to, LaneScratch scratch, List<ApproximateHit> hits, int room)
        where T : unmanaged;
}
