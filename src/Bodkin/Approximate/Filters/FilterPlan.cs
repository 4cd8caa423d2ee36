using Bodkin.Approximate.Alignment;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Filters;

/// <summary>The one place where filters are chosen. Each pattern gets the cheaper of the two.</summary>
internal sealed class FilterPlan<T>
    where T : unmanaged
{
    public FilterPlan(Query query, FilterKind forced, int vectorBits)
    {
        var costs = new FilterCosts(query, vectorBits);
        var pieces = new List<Piece>();
        var choices = new (int Rows, bool InPieces)[query.Patterns.Count];
        (double cost, double saving) = (costs.LaneSetUp, 0);
        for (int pattern = 0; pattern < choices.Length; pattern++)
        {
            int earlier = pieces.Count;
            (int rows, double laneCost) = costs.Lanes(pattern);
            double pieceCost = costs.Pieces(pattern, pieces);
            bool inPieces = forced == FilterKind.Planned
                ? pieceCost < laneCost + (costs.LaneSetUp / choices.Length)
                : forced == FilterKind.Pieces && double.IsFinite(pieceCost);
            choices[pattern] = (rows, inPieces);
            cost += laneCost;
            saving += inPieces ? laneCost - pieceCost : 0;
            CollectionsMarshal.SetCount(pieces, inPieces ? pieces.Count : earlier);
        }

        saving += Array.TrueForAll(choices, choice => choice.InPieces) ? costs.LaneSetUp : 0;
        var parts = new List<string>();
        if (pieces.Count > 0 && ((saving -= costs.PieceSearch(pieces)) > 0 || forced == FilterKind.Pieces))
        {
            cost -= saving;
            Pieces = new PieceFilter<T>(query, [.. pieces], vectorBits);
            parts.Add($"{pieces.Count} exact pieces of {Counted(pieces.Count / (query.Limit + 1))}, which are rare enough "
                + $"({Pieces.Plan})");
        }

        var inLanes = new List<LanePattern>();
        for (int pattern = 0; pattern < choices.Length; pattern++)
        {
            if (Pieces is null || !choices[pattern].InPieces)
            {
                inLanes.Add(new LanePattern(query, pattern, choices[pattern].Rows));
            }
        }

        if (inLanes.Count > 0)
        {
            Lanes = LaneFilter.Create([.. inLanes], query.CountsEdits, vectorBits);
            string kernel = query.CountsEdits ? "Myers' bit-vectors" : "mismatch counts";
            parts.Add($"{kernel} of up to {inLanes.Max(lane => lane.Rows)} rows "
                + $"for {Counted(inLanes.Count)}, cheaper than exact pieces; {VectorWidth.Describe(vectorBits)}");
        }

        if (LinePlanes.Suits(query, vectorBits)
            && (forced == FilterKind.Planned ? costs.Planes < cost : forced == FilterKind.Planes))
        {
            Planes = LinePlanes.Create(query, vectorBits);
            parts.Add("bit planes where only lines are selected, since many may have a hit");
        }

        Description = parts.Count == 0 ? "no patterns" : string.Join(", and ", parts);
        Limits = BlockLimits.Around(Math.Max(query.Reach, Lanes?.Overhead ?? 0));
    }

    public PieceFilter<T>? Pieces { get; }

    public LaneFilter? Lanes { get; }

    /// <summary>If present, it selects lines in place of both filters.</summary>
    public LinePlanes? Planes { get; }

    public BlockLimits Limits { get; }

    public string Description { get; }

    private static string Counted(int patterns) => patterns == 1 ? "1 pattern" : $"{patterns} patterns";
}
