using Bodkin.Classic;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class NaiveLesson(Problem problem) : Lesson(problem), ISearchObserver
{
    public override string Idea => "Tries the pattern at every start, and forgets all that it saw there.";

    public override string Preprocessing => "none";

    public override Hit[] Search(ISearchObserver observer) => NaiveSearch.Create(Problem.Pattern).FindAll(Problem.Text, observer);

    public void Slid() => Say("Shift by 1, and start again.");
}
