using Bodkin.Approximate;
using Bodkin.Tests.Approximate;
using Bodkin.Tests.Harness;

namespace Bodkin.Fuzz.Targets;

/// <summary>Edits and mismatches, with each filter and vector width, against plain dynamic programming.</summary>
internal sealed class ApproximateTarget : ITarget
{
    public IEnumerable<byte[]> Seeds => [.. Search.Seeds(0, 1, 0, 0), .. Search.Seeds(1, 2, 1, 1)];

    public void Check(FuzzInput input)
    {
        (int seed, int distance) = (input.Choose(256), input.Choose(12));
        (DistanceMetric metric, LineRule lines) =
            (input.Choose(Enum.GetValues<DistanceMetric>()), input.Choose(Enum.GetValues<LineRule>()));
        if (Search.Read(input, longestText: 300) is not var (scenario, text))
        {
            return;
        }

        var options = new ApproximateOptions
        {
            MaxDistance = distance,
            Metric = metric,
            Lines = lines,
            Kind = scenario.Options.Kind == MatchKind.Overlapping ? MatchKind.Overlapping : MatchKind.LeftmostLongest,
            IgnoreCase = scenario.Options.IgnoreCase,
            WholeWords = scenario.Options.WholeWords,
        };
        if (scenario.Form == TextForm.Utf16)
        {
            ApproximateOracleTests.Check<char>(seed, scenario.Patterns, text, options, unicode: true);
        }
        else
        {
            ApproximateOracleTests.Check<byte>(seed, scenario.Patterns, text, options, scenario.Form == TextForm.Utf8);
        }
    }
}
