using System.Text.Json;
using System.Text.Json.Serialization;
using Bodkin.Cli.Explaining;
using Bodkin.Cli.Explaining.Lessons;

namespace Bodkin.Cli.Reports;

/// <summary>What the page of <c>explain</c> is given: every step, ready to draw. The page holds no algorithm.</summary>
internal sealed record ExplainPage(string[] Text, string[][] Patterns, string[] Racers, ExplainPage.Recording[] Algorithms)
{
    /// <summary>Writes a page with all the algorithms that can take the problem. It opens on the first two chosen.</summary>
    public static void Write(Stream output, Problem problem, Algorithm[] chosen)
    {
        var algorithms = Algorithm.For(problem.Patterns.Length);
        var page = new ExplainPage(
            Array.ConvertAll(problem.Text, Wording.Glyph),
            Array.ConvertAll(problem.Patterns, pattern => Array.ConvertAll(pattern, Wording.Glyph)),
            [.. chosen.Union(algorithms).Take(2).Select(algorithm => algorithm.Name)],
            Array.ConvertAll(algorithms, algorithm => Record(algorithm, problem)));
        string title = $"bodkin explain: {string.Join(", ", problem.Patterns.Select(Wording.Glyphs))}";
        ReportPage.Write(output, "Explain", title, json => JsonSerializer.Serialize(json, page, ExplainJson.Default.ExplainPage));
    }

    private static Recording Record(Algorithm algorithm, Problem problem)
    {
        var lesson = algorithm.Prepare(problem);
        Node[]? trie = (lesson as AhoCorasickLesson)?.Nodes
            .Select(node => new Node(node.Parent, node.Depth, node.Pattern, node.Failure, node.Ends is not null)).ToArray();
        return new(
            algorithm.Name, algorithm.Title, lesson.Idea, lesson.Preprocessing, lesson.Tables, trie, lesson.Steps, lesson.Hits);
    }

    internal sealed record Recording(
        string Name,
        string Title,
        string Idea,
        string Preprocessing,
        Table[] Tables,
        Node[]? Trie,
        IReadOnlyList<Step> Steps,
        IReadOnlyList<Hit> Hits);

    internal sealed record Node(int Parent, int Depth, int Pattern, int Failure, bool IsPattern);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(ExplainPage))]
internal sealed partial class ExplainJson : JsonSerializerContext;
