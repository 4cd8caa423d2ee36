namespace Bodkin.Tests.Classic;

/// <summary>Counts comparisons from outside, so that a bound does not rest on an algorithm's own account.</summary>
internal sealed class CountingComparer : IEqualityComparer<char>, IComparer<char>
{
    private long _calls;

    /// <summary>The number of comparisons since this was last asked.</summary>
    public long Take() => Interlocked.Exchange(ref _calls, 0);

    public bool Equals(char x, char y) => Compare(x, y) == 0;

    public int GetHashCode(char obj) => obj;

    public int Compare(char x, char y)
    {
        _calls++;
        return x.CompareTo(y);
    }
}
