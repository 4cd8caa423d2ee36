using Bodkin.Classic;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class BoyerMooreLesson(Problem problem) : Lesson(problem), ISearchObserver
{
    private readonly BoyerMoore<int> _search = new(problem.Pattern);
    private readonly int[] _alphabet = [.. problem.Pattern.Distinct()];

    public override string Idea => "Compares from the pattern's right end, and shifts by the larger of two safe distances.";

    public override string Preprocessing =>
        $"bad-character table: {Count(_alphabet.Length, "entry", "entries")}; good-suffix table: {_search.GoodSuffix.Length}";

    public override Table[] Tables =>
    [
        new(
            "Bad character: where each last stands in the pattern",
            ["character", "index"],
            [.. _alphabet.Select(element => new[] { Glyph(element), $"{_search.LastIndexOf(element)}" }), ["other", "-1"]],
            RunsAcross: true),
        new(
            "Good suffix: the shift for each number of characters matched",
            ["matched", "shift"],
            _search.GoodSuffix.Select((shift, matched) => new[] { $"{matched}", $"{shift}" }),
            RunsAcross: true),
    ];

    public override Hit[] Search(ISearchObserver observer) => _search.FindAll(Problem.Text, observer);

    public void Skipped(int matched, int last, int badCharacter, int goodSuffix)
    {
        int cursor = Next.Start + Problem.Pattern.Length - 1 - matched;
        int bad = Problem.Text[cursor];
        string place = last < 0 ? "is not in the pattern" : $"last stands at pattern[{last}]";
        string shift = badCharacter > 0 ? $"a shift of {badCharacter}" : "no shift";
        Take($"Bad character: {Quote(bad)} {place}, which allows {shift}.", cursor);
        string suffix = matched == 0 ? "nothing" : Quote(Problem.Pattern[^matched..]);
        Say(
            $"Good suffix: {suffix} matched, which allows {goodSuffix}. Shift by {Math.Max(badCharacter, goodSuffix)}.",
            last < 0 ? _alphabet.Length : Array.IndexOf(_alphabet, bad),
            matched);
    }

    public void Repeated(int period, int known)
    {
        string galil = known > 0 ? $" By Galil's rule, {Quote(Problem.Pattern[..known])} will not be compared again." : "";
        Say($"Shift by the pattern's period, {period}.{galil}", -1, Problem.Pattern.Length);
        Align(Next.Start + period, known);
    }
}
