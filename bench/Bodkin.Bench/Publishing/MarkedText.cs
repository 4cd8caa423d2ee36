using System.Text.RegularExpressions;

namespace Bodkin.Bench.Publishing;

/// <summary>Markdown in which what lies between the comments <c>begin LABEL</c> and <c>end</c> is generated.</summary>
internal sealed partial class MarkedText(string text)
{
    public IEnumerable<(string Label, string Body)> Regions =>
        Region().Matches(text).Select(region => (region.Groups["label"].Value, region.Groups["body"].Value.Trim()));

    /// <summary>The text with a new body for each label.</summary>
    public string Fill(Func<string, string> bodyOf) => Region().Replace(text, region =>
    {
        string label = region.Groups["label"].Value;
        string body = bodyOf(label) is { Length: > 0 } filled ? $"\n{filled}\n\n" : "";
        return $"<!-- begin {label} -->\n{body}<!-- end -->";
    });

    // A body holds no marker, so a lost end cannot make the prose up to the next one count as generated.
    [GeneratedRegex(@"<!-- begin (?<label>[^\n]+?) -->(?<body>(?:(?!<!-- begin ).)*?)<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Region();
}
