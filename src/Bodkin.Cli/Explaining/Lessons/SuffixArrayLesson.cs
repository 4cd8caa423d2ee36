using Bodkin.Classic;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class SuffixArrayLesson(Problem problem) : Lesson(problem), ISearchObserver
{
    private const int LeastShown = 16;

    private readonly SortedSuffixes<int> _suffixes = SortedSuffixes.Create(problem.Text);
    private int _pattern;
    private (int Rank, bool SeeksEnd) _probe;

    public override string Idea =>
        "Sorts the text's suffixes once. Those that start with a pattern stand together, and binary search finds them.";

    public override string Preprocessing => $"{Count(Problem.Text.Length, "suffix", "suffixes")} of the text sorted";

    public override Table[] Tables =>
    [
        new(
            "Sorted suffixes",
            ["rank", "start", "suffix"],
            _suffixes.Suffixes.ToArray().Select((start, rank) => new[] { $"{rank}", $"{start}", Suffix(start) })),
    ];

    public override Hit[] Search(ISearchObserver observer)
    {
        List<Hit> hits = [];
        for (_pattern = 0; _pattern < Problem.Patterns.Length; _pattern++)
        {
            hits.AddRange(_suffixes.FindAll(Problem.Patterns[_pattern], observer).Select(hit => hit with { Pattern = _pattern }));
        }

        hits.Sort(HitSink.Compare);
        return [.. hits];
    }

    public override void Found(Hit hit) => base.Found(hit with { Pattern = _pattern });

    public void Probed(int low, int middle, int high, bool seeksEnd)
    {
        _probe = (middle, seeksEnd);
        Align(_suffixes.Suffixes[middle], pattern: _pattern);
        Next = Next with { Entries = [middle], Candidates = new(low, high) };
    }

    public void Narrowed(int order, int low, int high)
    {
        string verdict = order == 0 ? "starts with" : order < 0 ? "sorts before" : "sorts after";
        string goal = _probe.SeeksEnd ? "Those after the hits begin at" : "The hits, if any, begin at";
        string where = low == high ? $"rank {low}" : $"a rank from {low} to {high}";
        Say($"The suffix of rank {_probe.Rank} {verdict} the pattern. {goal} {where}.");
    }

    private string Suffix(int start)
    {
        int shown = Math.Max(LeastShown, Problem.Patterns.Max(pattern => pattern.Length));
        return Glyphs(Problem.Text.Skip(start).Take(shown)) + (start + shown < Problem.Text.Length ? "…" : "");
    }
}
