using Bodkin.Approximate.Alignment;
using Bodkin.Text;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// Shapes each filter for a pattern, and guesses its nanoseconds per character. A wrong guess costs speed, never a hit.
/// </summary>
internal sealed class FilterCosts
{
    // Nanoseconds for one vector of characters: a word of Myers' rows, its scores, and a row of mismatches.
    private const double EditWordCost = 2.6;
    private const double ScoreCost = 0.9;
    private const double MismatchRowCost = 0.6;

    // The same for making a plane of bits, and for a row of planes at one distance.
    private const double PlaneCost = 0.6;
    private const double PlaneRowCost = 0.15;

    // Nanoseconds to decode one character.
    private const double DecodeCost = 3;

    // More rows of edits would take gigabytes of scratch; more of mismatches would overflow the counts.
    private const int MostEditRows = 4096 * LanePattern.EditRows;
    private const int MostMismatchRows = 127;

    // A longer piece is no rarer in practice, and makes the exact searcher larger.
    private const int LongestPiece = 32;

    // Patterns of so few symbols come from a text of no more, such as DNA.
    private const int SmallAlphabet = 5;

    // The exact search gives so few a bucket each, and then the alphabet hardly matters.
    private const int FewPieces = 8;

    // The letters of a word come together more often than chance has it, so each tells only this share of what it would alone.
    private const double Independence = 0.88;

    private readonly Query _query;
    private readonly int _vectorBytes;
    private readonly bool _isSmallAlphabet;
    private readonly Dictionary<int, double> _logChances = [];

    public FilterCosts(Query query, int vectorBits)
    {
        (_query, _vectorBytes) = (query, Math.Max(4, vectorBits / 8));
        int total = query.Patterns.TotalLength;
        var counts = new Dictionary<int, int>();
        foreach (int symbol in query.Symbols)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, symbol, out _)++;
        }

        _isSmallAlphabet = counts.Count <= SmallAlphabet
            && (total >= 2 * counts.Count || !query.Symbols.ContainsAnyExcept(['A', 'C', 'G', 'T']));
        int beyondAscii = query.Alphabet.Unicode ? counts.Sum(count => count.Key > 0x7F ? count.Value : 0) : 0;
        LaneSetUp = (query.CountsEdits ? 0.08 : 0.03) + (2 * beyondAscii > total ? DecodeCost : 0);
        double least = _isSmallAlphabet ? 1.0 / counts.Count : 0;
        foreach ((int symbol, int count) in counts)
        {
            double guess = Math.Max(UnitFrequency.Of((char)symbol), Math.Max(least, (count - 1.0) / total));
            _logChances[symbol] = Math.Log(query.Sets?.ShareOf(symbol) ?? guess)
                * (_isSmallAlphabet || query.Sets is not null ? 1 : Independence);
        }
    }

    /// <summary>
    /// What all patterns in lanes share: copying the block, or decoding it if they are mostly beyond ASCII, and for edits
    /// turning it.
    /// </summary>
    public double LaneSetUp { get; }

    /// <summary>The whole cost of selecting lines with <see cref="LinePlanes"/>.</summary>
    public double Planes => ((PlaneCost * (_logChances.Count + 1)) + (PlaneRowCost * _query.Symbols.Length * (_query.Limit + 1)))
        * LinePlanes.WordBits / (LinePlanes.WordBits - _query.LongestSpan) / _vectorBytes;

    /// <summary>What all pieces share: the exact search, whose own filters pass much when there are few letters.</summary>
    public double PieceSearch(List<Piece> pieces) =>
        !_isSmallAlphabet || pieces.Count <= FewPieces ? 0.06 : pieces.Exists(piece => piece.Length < 16) ? 0.3 : 0.12;

    /// <summary>How many of the pattern's last rows the vector filter should take: more rows cost more, and pass less.</summary>
    public (int Rows, double Cost) Lanes(int pattern)
    {
        ReadOnlySpan<int> symbols = _query.Patterns[pattern];
        int limit = _query.Limit;
        int mostRows = Math.Min(symbols.Length, _query.CountsEdits ? MostEditRows : MostMismatchRows);
        (int Rows, double Cost) best = (mostRows, ScanCost(mostRows) + VerifyCost(symbols.Length));

        // An edit can be one of three kinds, though many of those lead to the same spans.
        double logWays = _query.CountsEdits ? limit * Math.Log(2) : 0;
        double logChance = 0;
        for (int rows = 1; rows <= mostRows && ScanCost(rows) <= best.Cost; rows++)
        {
            logChance += _logChances[symbols[^rows]];
            logWays += rows > limit ? Math.Log((double)rows / (rows - limit)) : 0;
            double rate = Math.Exp(logWays + (logChance * (rows - limit) / rows));
            double cost = ScanCost(rows) + (rate * VerifyCost(symbols.Length));
            best = rate < 1 && cost <= best.Cost ? (rows, cost) : best;
        }

        return best;
    }

    /// <summary>
    /// Adds the pattern's pieces, and returns the cost of their hits: infinite if some part has no single byte to search for.
    /// </summary>
    public double Pieces(int pattern, List<Piece> pieces)
    {
        ReadOnlySpan<int> symbols = _query.Patterns[pattern];
        int count = _query.Limit + 1;
        double rate = 0;
        for (long part = 0; part < count; part++)
        {
            (Piece Piece, double LogChance) best = (default, double.PositiveInfinity);
            int start = (int)(part * symbols.Length / count);
            double logChance = 0;
            for (int index = start, end = (int)((part + 1) * symbols.Length / count); index < end; index++)
            {
                if (_query.Sets?.OnlyMemberOf(symbols[index]) < 0)
                {
                    (start, logChance) = (index + 1, 0);
                    continue;
                }

                logChance += _logChances[symbols[index]] - (index - start == LongestPiece ? _logChances[symbols[start++]] : 0);
                best = logChance <= best.LogChance ? (new Piece(pattern, start, index + 1 - start), logChance) : best;
            }

            pieces.Add(best.Piece);
            rate += Math.Exp(best.LogChance);
        }

        return rate * VerifyCost(symbols.Length);
    }

    private double ScanCost(int rows) => _query.CountsEdits
        ? (ScoreCost + (EditWordCost * ((rows + LanePattern.EditRows - 1) / LanePattern.EditRows))) / _vectorBytes
        : MismatchRowCost * rows / _vectorBytes;

    private double VerifyCost(int length) => 50 + (1.5 * length) + (6.0 * _query.Limit * (_query.Slack + 1));
}
