using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Cli.Replacing;

internal enum ReplaceMode
{
    Print,
    Diff,
    InPlace,
}

/// <summary>What the files of one run of <c>replace</c> share. The encoding is the one that the user named, if any.</summary>
internal sealed record ReplaceJob(
    CommandContext Context, ReplaceRules Rules, ReplaceMode Mode, TextEncoding? Encoding, bool IsColored)
{
    public ReplaceTotals Totals { get; } = new();
}
