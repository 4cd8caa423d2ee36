namespace Bodkin.Cli.Finding.Hits;

/// <summary>A hit in a window's text. <paramref name="Distance"/> is negative unless the search is approximate.</summary>
internal readonly record struct FoundHit(int Pattern, int Index, int Length, int Distance = -1)
{
    public int End => Index + Length;
}

/// <summary>What <c>find</c> needs of a way of matching. It is called from several threads at once.</summary>
internal interface IHitFinder
{
    /// <summary>How many bytes before and after a hit's start decide whether it is one.</summary>
    int Reach { get; }

    /// <summary>Whether hits may overlap. If not, a search resumes at the end of each hit.</summary>
    bool Overlaps { get; }

    /// <summary>The way of matching, in a line for <c>--stats</c>.</summary>
    string Plan { get; }

    /// <summary>
    /// Adds the hits that start in [from, to), in order. The text goes on for <see cref="Reach"/> bytes on both sides, unless a
    /// line or the file ends sooner. Only a search of raw bytes may have hits that hold an LF.
    /// </summary>
    void Find(ReadOnlySpan<byte> text, int from, int to, HitList hits);
}
