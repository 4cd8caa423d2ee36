using System.CommandLine;
using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Cli.Arguments;

/// <summary>The options that name the encoding of texts and of pattern lists.</summary>
internal sealed class EncodingOptions
{
    public Option<string> Text { get; } = Options.Text(
        "--encoding", "NAME", "The encoding of files without a byte-order mark, such as windows-1252 or shift_jis.");

    public Option<string> List { get; } = Options.Text(
        "--list-encoding", "NAME", "The encoding of pattern lists, where it differs from that of the texts.");

    public Option[] All => [Text, List];

    /// <summary>The encoding that the user named for texts, if any.</summary>
    public TextEncoding? ForTexts(ParseResult parsed) => parsed.GetValue(Text) is { } name ? TextEncoding.Named(name) : null;

    /// <summary>The encoding that the user named for lists that are not UTF-8, if any.</summary>
    public TextEncoding? ForLists(ParseResult parsed) =>
        parsed.GetValue(List) is { } name ? TextEncoding.Named(name) : ForTexts(parsed);
}
