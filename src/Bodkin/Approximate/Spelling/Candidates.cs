namespace Bodkin.Approximate.Spelling;

/// <summary>The words that a scan could not rule out, by their numbers.</summary>
internal sealed class Candidates
{
    [ThreadStatic]
    private static Candidates? _ofThread;

    /// <summary>Words that may be within one edit.</summary>
    public List<int> Near { get; } = [];

    /// <summary>Words that are at least two edits away.</summary>
    public List<int> Far { get; } = [];

    /// <summary>Those that proved to be within the limit.</summary>
    public List<Ranking.Entry> Measured { get; } = [];

    /// <summary>Empty lists, which are good until this thread asks again.</summary>
    public static Candidates ForThisThread()
    {
        var candidates = _ofThread ??= new Candidates();
        candidates.Near.Clear();
        candidates.Far.Clear();
        candidates.Measured.Clear();
        return candidates;
    }
}
