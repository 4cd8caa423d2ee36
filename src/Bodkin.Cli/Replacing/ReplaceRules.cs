using System.Text;
using System.Text.Unicode;
using Bodkin.Cli.Input;

namespace Bodkin.Cli.Replacing;

/// <summary>What to replace with what, and how much that assumes of a file's encoding.</summary>
internal sealed class ReplaceRules
{
    /// <param name="patterns">The patterns.</param>
    /// <param name="replacements">One for each pattern, or just the mask.</param>
    /// <param name="options">The match rules.</param>
    /// <param name="isMask">Whether covered stretches are masked.</param>
    public ReplaceRules(PatternReader patterns, byte[][] replacements, SearchOptions options, bool isMask)
    {
        Replacer = isMask
            ? new(patterns.CreateSearcher(Bodkin.Replacer.ForMasking(options)), mask: replacements[0])
            : new(patterns.CreateSearcher(options), replacements);
        PatternsAreAscii = patterns.AreAscii;
        PatternsAreUtf8 = patterns.AreUtf8;
        ReplacementsAreUtf8 = Array.TrueForAll(replacements, text => Utf8.IsValid(text));
        AssumesUtf8 = PatternsAreUtf8 && ReplacementsAreUtf8
            && (!PatternsAreAscii || options.WholeWords || !Array.TrueForAll(replacements, text => Ascii.IsValid(text)));
    }

    public Replacer<byte> Replacer { get; }

    public bool PatternsAreAscii { get; }

    public bool PatternsAreUtf8 { get; }

    public bool ReplacementsAreUtf8 { get; }

    /// <summary>Whether the result could be wrong for a file in a code page that is read as UTF-8.</summary>
    public bool AssumesUtf8 { get; }
}
