namespace Bodkin.Classic;

/// <summary>Takes the hits of a search in any order: counts them, keeps the first by position, and lists them if asked.</summary>
internal struct HitSink(List<Hit>? list = null, bool stopsAtOnce = false)
{
    public long Count { get; private set; }

    public Hit First { get; private set; }

    /// <summary>Orders hits by start, length and pattern.</summary>
    public static int Compare(Hit left, Hit right) =>
        (left.Index, left.Length, left.Pattern).CompareTo((right.Index, right.Length, right.Pattern));

    /// <summary>Takes a hit, and says whether the search should end.</summary>
    public bool Add<TObserver>(Hit hit, TObserver observer)
        where TObserver : ISearchObserver
    {
        observer.Found(hit);
        list?.Add(hit);
        if (Count++ == 0 || (hit.Index <= First.Index && Compare(hit, First) < 0))
        {
            First = hit;
        }

        return stopsAtOnce;
    }
}
