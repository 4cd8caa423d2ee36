namespace Bodkin.Cli.Explaining.Lessons;

/// <summary>Counts the comparisons that preprocessing makes, which no observer sees.</summary>
internal sealed class CountingEquality : IEqualityComparer<int>
{
    public long Calls { get; private set; }

    public bool Equals(int x, int y)
    {
        Calls++;
        return x == y;
    }

    public int GetHashCode(int obj) => obj;
}
