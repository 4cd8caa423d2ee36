using Bodkin.Classic;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class ShiftOrLesson(Problem problem) : Lesson(problem), ISearchObserver
{
    private const int NoElement = -1;

    private readonly ShiftOr<int> _search = new(problem.Pattern);
    private readonly int[] _alphabet = [.. problem.Pattern.Distinct()];

    public override string Idea =>
        "Keeps a bit for each prefix of the pattern, 0 while it matches. A shift extends them all; an OR strikes out misfits.";

    public override string Preprocessing => $"{Count(_alphabet.Length + 1, "mask")} of {Count(Problem.Pattern.Length, "bit")}";

    public override Table[] Tables =>
    [
        new(
            "Masks: 0 where the pattern has that character",
            ["character", .. Problem.Pattern.Select(Glyph)],
            _alphabet.Select(element => Row(Glyph(element), _search.MaskOf(element)))
                .Append(Row("other", _search.MaskOf(NoElement)))),
    ];

    public override Hit[] Search(ISearchObserver observer) => _search.FindAll(Problem.Text, observer);

    public void Masked(int textIndex, ulong state)
    {
        int element = Problem.Text[textIndex];
        string bits = Bits(state);
        int longest = bits.LastIndexOf('0') + 1;
        Align(textIndex + 1 - longest, known: longest);
        Next = Next with { LiveRow = Row("state", state) };
        Take($"Shift the state, and OR in {Bits(_search.MaskOf(element))} for {Quote(element)}: {bits}.", textIndex);
        string others = bits.Count('0') > 1 ? $", the longest of {bits.Count('0')}" : "";
        Say(
            longest == 0 ? "No prefix ends here." : $"The prefix {Quote(Problem.Pattern[..longest])} ends here{others}.",
            Array.IndexOf(_alphabet, element) is >= 0 and int entry ? entry : _alphabet.Length);
    }

    /// <summary>Lowest bit first, so that each stands under its character.</summary>
    private string Bits(ulong word) => string.Concat(Problem.Pattern.Select((_, i) => (word >> i) & 1));

    private string[] Row(string label, ulong word) => [label, .. Bits(word).Select(bit => $"{bit}")];
}
