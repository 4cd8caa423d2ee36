using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Cli.Finding;

/// <summary>What <c>find</c> prints.</summary>
internal enum FindMode
{
    Lines,
    OnlyHits,
    Json,
    Tally,
    Count,
    FilesWithMatch,
    FilesWithoutMatch,
    Quiet,
}

/// <summary>What becomes of a file that holds a NUL byte.</summary>
internal enum BinaryRule
{
    /// <summary>Say that it matches, without printing from it. NUL ends a line.</summary>
    Mention,
    AsText,
    Skip,
}

/// <summary>Everything about a run of <c>find</c> except how hits are found.</summary>
internal sealed record FindSettings
{
    /// <summary>
    /// The size of grep's buffer, so that both take a file for binary from the same place on. It also fits the second-level
    /// cache, where the bytes just read are searched.
    /// </summary>
    public const int DefaultWindowSize = 96 * 1024;

    public FindMode Mode { get; init; }

    public BinaryRule Binary { get; init; }

    /// <summary>Whether files are bytes as stored, without lines: hits, not lines, are then counted and limited.</summary>
    public bool IsHex { get; init; }

    public bool Inverts { get; init; }

    public bool NeedsAllPatterns { get; init; }

    public long MaxCount { get; init; } = long.MaxValue;

    public long LinesBefore { get; init; }

    public long LinesAfter { get; init; }

    /// <summary>Whether groups of lines are separated by <c>--</c>, as they are even by <c>-C 0</c>.</summary>
    public bool HasContext { get; init; }

    /// <summary>Whether results start with the file's name. Null means only for files found in a folder.</summary>
    public bool? ShowsNames { get; init; }

    public bool EndsNamesWithNul { get; init; }

    public bool ShowsLineNumbers { get; init; }

    public bool ShowsOffsets { get; init; }

    public bool IsColored { get; init; }

    public TextEncoding? Encoding { get; init; }

    /// <summary>Whether to warn of a file that is not UTF-8, in which non-ASCII patterns could be missed.</summary>
    public bool ChecksUtf8 { get; init; }

    public int WindowSize { get; init; } = DefaultWindowSize;

    /// <summary>Whether the result is one answer for each file, or for the run.</summary>
    public bool IsSummary => Mode >= FindMode.Count;

    public bool ListsFiles => Mode is FindMode.FilesWithMatch or FindMode.FilesWithoutMatch;

    /// <summary>Whether every hit matters, and not just which lines have one.</summary>
    public bool ShowsHits => Mode == FindMode.Lines ? IsColored : !IsSummary;

    public bool NeedsLineNumbers => Mode == FindMode.Json || (ShowsLineNumbers && Mode is FindMode.Lines or FindMode.OnlyHits);

    public bool NeedsOffsets => Mode == FindMode.Json || (ShowsOffsets && Mode is FindMode.Lines or FindMode.OnlyHits);
}
