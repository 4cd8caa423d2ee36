using Bodkin.Classic;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class ZLesson : Lesson, ISearchObserver
{
    private readonly ZAlgorithm<int> _search;

    public ZLesson(Problem problem)
        : base(problem)
    {
        var equality = new CountingEquality();
        _search = new(problem.Pattern, equality);
        Preprocessing = $"Z array: {Count(_search.Z.Length, "entry", "entries")}, {Count(equality.Calls, "comparison")}";
    }

    public override string Idea =>
        "Shifts by 1 and measures each match. Inside the Z box, the match that reaches furthest right, the Z array tells.";

    public override string Preprocessing { get; }

    public override Table[] Tables =>
        [AlongPattern("Z array: how far the pattern matches itself from each index", "Z", _search.Z)];

    public override Hit[] Search(ISearchObserver observer) => _search.FindAll(Problem.Text, observer);

    public void Mirrored(int start, int mirror, int known)
    {
        Align(start, known);
        Take($"Start {start} is index {mirror} of the Z box, and Z[{mirror}] = {_search.Z[mirror]}.", start);
        bool reachesEdge = start + known == Next.Bracket?.To;
        Say(
            reachesEdge ? "That reaches the box's edge: compare from there." : "That ends inside the box: nothing to compare.",
            mirror);
    }

    public void Measured(int start, int length, ZBox box)
    {
        Bracket? bracket = box.Left < box.Right ? new(box.Left, box.Right, "Z box") : null;
        string moved = bracket is not null && bracket != Next.Bracket ? $", and the Z box is now [{box.Left}, {box.Right})" : "";
        Next = Next with { Bracket = bracket };
        Last = Last with { Bracket = bracket };
        Say($"The match at {start} has length {length}{moved}.");
    }
}
