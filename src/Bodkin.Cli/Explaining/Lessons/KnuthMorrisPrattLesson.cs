using Bodkin.Classic;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class KnuthMorrisPrattLesson : Lesson, ISearchObserver
{
    private readonly KnuthMorrisPratt<int> _search;

    public KnuthMorrisPrattLesson(Problem problem)
        : base(problem)
    {
        var equality = new CountingEquality();
        _search = KnuthMorrisPratt.Create(problem.Pattern, equality);
        Preprocessing =
            $"failure table: {Count(_search.Borders.Length, "entry", "entries")}, {Count(equality.Calls, "comparison")}";
    }

    public override string Idea =>
        "Never goes back. After a mismatch it keeps the longest border (a prefix that is also a suffix) of what matched.";

    public override string Preprocessing { get; }

    public override Table[] Tables =>
        [AlongPattern("Failure table: the longest border of each prefix", "border", _search.Borders)];

    public override Hit[] Search(ISearchObserver observer) => _search.FindAll(Problem.Text, observer);

    public void Slid() => Say("Nothing had matched: shift by 1.");

    public void FellBack(int matched, int border)
    {
        string reason = border == 0 ? "has no border" : $"has the border {Quote(Problem.Pattern[..border])}, which stays matched";
        Say($"{Quote(Problem.Pattern[..matched])} {reason}: shift by {matched - border}.", matched - 1);
        Align(Next.Start + matched - border, known: border);
    }
}
