using Bodkin.Classic;

namespace Bodkin.Cli.Explaining;

/// <summary>What a search found and what it cost. No steps are kept, so the input can be long.</summary>
internal sealed class Tally : ISearchObserver
{
    public Tally(Algorithm algorithm, Problem problem)
    {
        var lesson = algorithm.Prepare(problem);
        Name = algorithm.Name;
        Preprocessing = lesson.Preprocessing;
        Hits = lesson.Search(this);
    }

    public string Name { get; }

    public string Preprocessing { get; }

    public Hit[] Hits { get; }

    public long Comparisons { get; private set; }

    public long Lookups { get; private set; }

    public void Compared(int textIndex, int patternIndex, bool equal) => Comparisons++;

    public void LookedUp() => Lookups++;
}
