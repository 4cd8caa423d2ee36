using System.CommandLine;
using Bodkin.Approximate;
using Bodkin.Approximate.Alignment;
using Bodkin.Approximate.Signatures;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Input;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Finding;

/// <summary>The options of <c>find</c> that allow errors in a hit.</summary>
internal sealed class NearOptions
{
    private readonly Option<long?> _edits = Number("--edits", 0, "Allow N characters inserted, deleted or replaced.", "-k");
    private readonly Option<long?> _mismatches = Number("--mismatches", 0, "Allow N characters replaced.");

    public Option[] All => [_edits, _mismatches];

    /// <summary>The errors allowed, or null for an exact search.</summary>
    /// <exception cref="CommandException">The options contradict each other, or allow a pattern to match anything.</exception>
    public ApproximateOptions? Read(
        ParseResult parsed, MatchKind kind, PatternReader patterns, SignatureList? hex, bool wholeLines)
    {
        parsed.Forbid(_edits, _mismatches);
        if (parsed.LastOf(All) is not Option<long?> given)
        {
            return null;
        }

        if (kind == MatchKind.LeftmostFirst)
        {
            throw new CommandException($"{given.Name} ranks hits by their distance, so it cannot be combined with --match first");
        }

        long distance = parsed.GetValue(given) ?? 0;
        for (int index = 0; index < patterns.Patterns.Count; index++)
        {
            int length = hex?.Values.LengthOf(index) ?? CountCharacters(patterns.Patterns[index], patterns.AreUtf8);
            if (length <= distance)
            {
                throw new CommandException($"{patterns.PlaceOf(index)}the pattern '{patterns.Quote(index)}' has length {length}, "
                    + $"so {given.Name} can be at most {length - 1}; with more it would match anything");
            }
        }

        return new ApproximateOptions
        {
            MaxDistance = int.CreateSaturating(distance),
            Metric = given == _edits ? DistanceMetric.Edits : DistanceMetric.Mismatches,
            Lines = hex is not null ? LineRule.None : wholeLines ? LineRule.Whole : LineRule.Within,
        };
    }

    public static ApproximateFinder CreateFinder(
        ApproximateOptions errors, SearchOptions rules, PatternReader patterns, SignatureList? hex)
    {
        var options = errors with { Kind = rules.Kind, IgnoreCase = rules.IgnoreCase, WholeWords = rules.WholeWords };
        if (hex is not null)
        {
            return new(NearSignatures.Create(hex, options));
        }

        patterns.WarnIfRaw(rules);
        return new(new ApproximateSearcher<byte>(Query.Of(patterns.Patterns, options, patterns.AreUtf8)));
    }

    private static int CountCharacters(ReadOnlySpan<byte> pattern, bool isUtf8)
    {
        int count = pattern.Length;
        foreach (byte unit in isUtf8 ? pattern : [])
        {
            count -= (unit & 0xC0) == 0x80 ? 1 : 0;
        }

        return count;
    }
}
