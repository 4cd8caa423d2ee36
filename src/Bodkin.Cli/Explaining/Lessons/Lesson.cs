using Bodkin.Classic;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

/// <summary>
/// Watches one of the library's searches and turns what it reports into steps. A lesson decides nothing about the search. One
/// that hears more reports than those below names <see cref="ISearchObserver"/> again, so that its own methods are bound to them.
/// </summary>
internal abstract class Lesson(Problem problem) : ISearchObserver
{
    private readonly List<Step> _steps = [];
    private readonly List<Hit> _hits = [];

    /// <summary>The algorithm in a sentence or two.</summary>
    public abstract string Idea { get; }

    public abstract string Preprocessing { get; }

    public virtual Table[] Tables => [];

    /// <summary>The hits in the order found, once the steps are recorded.</summary>
    public IReadOnlyList<Hit> Hits => _hits;

    /// <summary>The state before the search, and then each step.</summary>
    public IReadOnlyList<Step> Steps => _steps.Count > 0 ? _steps : Record();

    protected Problem Problem => problem;

    /// <summary>What the next step will look like, unless it says otherwise.</summary>
    protected Step Next { get; set; } = new();

    protected Step Last { get => _steps[^1]; set => _steps[^1] = value; }

    /// <summary>Runs the library's search.</summary>
    public abstract Hit[] Search(ISearchObserver observer);

    public virtual void Compared(int textIndex, int patternIndex, bool equal)
    {
        if (textIndex - patternIndex != Next.Start)
        {
            Align(textIndex - patternIndex);
        }

        string marks = $"{Next.Marks[..patternIndex]}{(equal ? Step.Equal : Step.Unequal)}{Next.Marks[(patternIndex + 1)..]}";
        Next = Next with { Marks = marks, Comparisons = Next.Comparisons + 1 };
        var (read, wanted) = (Quote(problem.Text[textIndex]), Quote(problem.Patterns[Next.Pattern][patternIndex]));
        Take($"text[{textIndex}] {read} {(equal ? '=' : '≠')} pattern[{patternIndex}] {wanted}.", textIndex);
    }

    public void LookedUp() => Next = Next with { Lookups = Next.Lookups + 1 };

    public virtual void Found(Hit hit)
    {
        _hits.Add(hit);
        Last = Last with { Hits = _hits.Count };
        Say($"Hit: {Quote(problem.Patterns[hit.Pattern])} at {hit.Index}.");
    }

    /// <summary>Puts a pattern, or only its known prefix, under the text for the steps to come.</summary>
    protected void Align(int start, int known = 0, int pattern = 0, bool hidesRest = false) => Next = Next with
    {
        Scene = Next.Scene + 1,
        Start = start,
        Pattern = pattern,
        Marks = new string(Step.Known, known).PadRight(hidesRest ? 0 : problem.Patterns[pattern].Length, Step.Untouched),
    };

    protected void Take(string action, int? cursor = null) =>
        _steps.Add(Next with { Action = action, Cursor = cursor, Hits = _hits.Count });

    /// <summary>Adds to the last step what followed from it, and the entries of the tables that told so.</summary>
    protected void Say(string outcome, params int[] entries) =>
        Last = Last with { Outcomes = [.. Last.Outcomes, outcome], Entries = entries.Length > 0 ? entries : Last.Entries };

    /// <summary>A table with a number for each element of the pattern.</summary>
    protected Table AlongPattern(string title, string label, int[] values) => new(
        title,
        ["index", "pattern", label],
        values.Select((value, i) => new[] { $"{i}", Glyph(problem.Pattern[i]), $"{value}" }),
        RunsAcross: true);

    private List<Step> Record()
    {
        Align(0);
        Take("Ready.");
        Search(this);
        return _steps;
    }
}
