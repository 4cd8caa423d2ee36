namespace Bodkin.Bench.Racing;

/// <summary>Bodkin's side of a race over a text.</summary>
internal static class SearcherEntries
{
    public static SearchOptions Overlapping { get; } = new() { Kind = MatchKind.Overlapping };

    /// <summary>Times <c>Count</c>. It must agree with the hits one by one, which are what peers are checked against.</summary>
    public static void EnterCount<T>(this TextRace<T> race, Searcher<T> searcher, string name = Contender.Bodkin)
        where T : unmanaged
    {
        race.Heat.Plan ??= searcher.Plan;
        race.Enter(name, text => new(searcher.Count(text)), new(searcher.Ends(race.Text.Span).Count));
    }

    /// <summary>The number of hits and the sum of their ends.</summary>
    public static Answer Ends<T>(this Searcher<T> searcher, ReadOnlySpan<T> text) where T : unmanaged
    {
        Answer answer = default;
        foreach (Hit hit in searcher.EnumerateHits(text))
        {
            answer = answer.Add(hit.End);
        }

        return answer;
    }

    /// <summary>The number of distinct places where hits start, and their sum.</summary>
    public static Answer Starts<T>(this Searcher<T> searcher, ReadOnlySpan<T> text) where T : unmanaged
    {
        Answer answer = default;
        int previous = -1;
        foreach (Hit hit in searcher.EnumerateHits(text))
        {
            answer = hit.Index == previous ? answer : answer.Add(hit.Index);
            previous = hit.Index;
        }

        return answer;
    }
}
