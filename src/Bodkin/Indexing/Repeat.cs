using Bodkin.Indexing.Queries;

namespace Bodkin.Indexing;

/// <summary>A string that occurs more than once in a text. Its occurrences may overlap.</summary>
public readonly struct Repeat
{
    private readonly ReadOnlyMemory<int> places;

    internal Repeat(int[] suffixes, LcpInterval interval)
    {
        places = suffixes.AsMemory(interval.Ranks.Start, interval.Ranks.Count);
        Length = interval.Length;
    }

    /// <summary>One place where it occurs, not always the first. Enough to read the string without listing all places.</summary>
    public int Index => places.IsEmpty ? 0 : places.Span[0];

    /// <summary>The string's length, in the text's units.</summary>
    public int Length { get; }

    /// <summary>How often it occurs.</summary>
    public int Count => places.Length;

    /// <summary>Where it occurs, ascending.</summary>
    public int[] Locate()
    {
        int[] positions = places.ToArray();
        Array.Sort(positions);
        return positions;
    }
}
