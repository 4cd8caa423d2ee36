using Bodkin.Approximate.Alignment;
using Bodkin.Engines;

namespace Bodkin.Approximate.Filters;

/// <summary>A run of a pattern's symbols.</summary>
internal readonly record struct Piece(int Pattern, int Start, int Length);

/// <summary>
/// With k errors, one of k + 1 separate pieces of a pattern is untouched: at one edit, a hit of <c>marble</c> holds <c>mar</c> or
/// <c>ble</c>. One exact search finds the pieces of all patterns. At worst they occur everywhere, and the whole text is verified.
/// </summary>
internal sealed class PieceFilter<T>
    where T : unmanaged
{
    private readonly Piece[] _pieces;
    private readonly Searcher<T> _searcher;

    public PieceFilter(Query query, Piece[] pieces, int vectorBits)
    {
        var list = new PatternList<T>();
        T[] buffer = [];
        foreach (Piece piece in pieces)
        {
            Span<T> units = Buffers.Take(ref buffer, piece.Length * query.Alphabet.Widest<T>());
            int length = 0;
            foreach (int symbol in query.Patterns[piece.Pattern].Slice(piece.Start, piece.Length))
            {
                length += query.Alphabet.Write(query.Sets?.OnlyMemberOf(symbol) ?? symbol, units[length..]);
            }

            list.Add(units[..length]);
        }

        var options = new SearchOptions { Kind = MatchKind.Overlapping, IgnoreCase = query.Alphabet.IgnoreCase };
        _pieces = pieces;
        _searcher = Searcher.Create(list, options, query.Alphabet.Unicode, EngineKind.Planned, vectorBits);
    }

    public string Plan => _searcher.Plan;

    /// <summary>
    /// Adds ranges for the ends in (from, to], both boundaries; those of one pattern are in order and apart. It may stop once
    /// there are more than it has room for. <paramref name="latest"/> is scratch, with any content, for each pattern's latest
    /// range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Query query, ReadOnlySpan<T> text, int from, int to, Span<int> latest, List<EndRange> ranges, int room)
    {
        Alphabet alphabet = query.Alphabet;
        foreach (Hit hit in _searcher.EnumerateHits(text, Math.Max(0, from - query.Reach), to))
        {
            (int pattern, int start, int length) = _pieces[hit.Pattern];
            int rest = query.Patterns.LengthOf(pattern) - start - length;
            int least = Math.Max(0, rest - query.Slack);
            int first = alphabet.Advance(text, alphabet.Snap(text, hit.End), least);
            int last = Math.Min(to, alphabet.Advance(text, first, rest + query.Slack - least));
            first = Math.Max(first, from + 1);
            if (first > last)
            {
                continue;
            }

            // A range lies after its hit, and hits come in order: once they have passed a range, none can touch it again.
            int open = latest[pattern];
            if (open < ranges.Count && ranges[open] is var range && range.Pattern == pattern && hit.Index < range.Last)
            {
                ranges[open] = new EndRange(pattern, Math.Min(first, range.First), Math.Max(last, range.Last));
                continue;
            }

            latest[pattern] = ranges.Count;
            ranges.Add(new EndRange(pattern, first, last));
            if (ranges.Count > room)
            {
                return;
            }
        }
    }
}
