namespace Bodkin.Indexing.Queries;

/// <summary>
/// The ranks of the suffixes that start with a pattern. If none does, <paramref name="Start"/> is where it would sort.
/// </summary>
internal readonly record struct SuffixRange(int Start, int End)
{
    public int Count => End - Start;
}
