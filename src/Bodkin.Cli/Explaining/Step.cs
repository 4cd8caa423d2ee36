namespace Bodkin.Cli.Explaining;

/// <summary>One comparison or lookup, with all that is needed to draw it.</summary>
internal sealed record Step
{
    public const char Untouched = ' ';
    public const char Equal = '=';
    public const char Unequal = 'x';
    public const char Known = '~';

    /// <summary>Shared by the steps taken while the pattern stands in one place.</summary>
    public int Scene { get; init; }

    /// <summary>Which pattern is drawn under the text.</summary>
    public int Pattern { get; init; }

    public int Start { get; init; }

    /// <summary>A mark for each element of the pattern that is drawn.</summary>
    public string Marks { get; init; } = "";

    /// <summary>The element of the text that is being read.</summary>
    public int? Cursor { get; init; }

    public Bracket? Bracket { get; init; }

    /// <summary>For each of the lesson's tables, the entry in use, or -1.</summary>
    public int[] Entries { get; init; } = [];

    /// <summary>The entries of the first table that are still candidates.</summary>
    public Ranks? Candidates { get; init; }

    /// <summary>A changing last row for the first table.</summary>
    public string[]? LiveRow { get; init; }

    /// <summary>The node of the trie whose failure link is taken.</summary>
    public int? FailedNode { get; init; }

    public int Comparisons { get; init; }

    public int Lookups { get; init; }

    public int Hits { get; init; }

    public string Action { get; init; } = "";

    /// <summary>What follows from the action: hits, shifts and their reasons.</summary>
    public string[] Outcomes { get; init; } = [];
}

/// <summary>A stretch [From, To) of the text that the algorithm keeps in mind.</summary>
internal sealed record Bracket(int From, int To, string Label);

/// <summary>The entries [Low, High) of a sorted table.</summary>
internal sealed record Ranks(int Low, int High);

/// <summary>Something that an algorithm prepared. If it runs across, each entry is drawn as a column.</summary>
internal sealed record Table(string Title, string[] Header, IEnumerable<string[]> Entries, bool RunsAcross = false);
