using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Bodkin.Cli.Tests.Manual;

/// <summary>Holds the library to the order of folders in docs/architecture.md.</summary>
public sealed class LayerTests
{
    private const string Library = "src/Bodkin";
    private const string Root = "";

    private static readonly string[][] Layers =
    [
        ["Vectors"], ["Threading"], ["Text"], ["Engines"], [Root, "Streaming"],
        ["Approximate", "Indexing", "Hashing", "Classic"], ["Sequences"],
    ];

    private static readonly string[] PlainData = [nameof(Hit), nameof(MatchKind), nameof(SearchOptions)];

    // Every folder sees these without a using.
    private static readonly HashSet<string> RootTypes = [.. typeof(Searcher).Assembly.GetTypes()
        .Where(type => type is { Namespace: nameof(Bodkin), IsNested: false }).Select(type => type.Name.Split('`')[0])];

    [Fact]
    public void Dependencies_point_only_downwards() => Assert.All(
        from file in Repository.Files(Library, "*.cs", SearchOption.AllDirectories)
        let steps = file[(Library.Length + 1)..].Split('/')
        from name in ForbiddenNames(steps.Length == 1 ? Root : steps[0], Repository.Read(file))
        select $"{file}: {name}",
        Assert.Fail);

    [Theory]
    [InlineData("Text", "using Bodkin.Engines.Teddy;", "Engines")]
    [InlineData("Indexing", "class A { Sequences.Strand s; }", "Sequences")]
    [InlineData("Streaming", "class A { int n = Classic.Prefixes.LeastPeriod(x); }", "Classic")]
    [InlineData("Engines", "class A { Searcher<byte> s; Hit h; }", "Searcher")]
    [InlineData("Vectors", "using System.Text; class A { Hit h; }", "Hit")]
    [InlineData("Engines", "using System.Runtime.Intrinsics.X86;", "X86")]
    public void A_forbidden_name_is_noticed(string folder, string code, string name) =>
        Assert.Equal([name], ForbiddenNames(folder, code));

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

    private static IEnumerable<string> ForbiddenNames(string folder, string code)
    {
        int layer = LayerOf(folder);
        Assert.True(layer >= 0, $"The folder {folder} has no place among the layers.");
        return CSharpSyntaxTree.ParseText(code).GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            .Where(name => LayerNeededFor(name) > layer || (layer > 0 && IsInstructionSet(name)))
            .Select(name => name.Identifier.Text).Distinct();
    }

    private static bool IsInstructionSet(SimpleNameSyntax name) =>
        name.Identifier.Text is "X86" or "Arm" && IsIn(name, "Intrinsics");

    private static bool IsIn(SimpleNameSyntax name, string qualifier) => QualifierOf(name)?.GetLastToken().Text == qualifier;

    private static int LayerNeededFor(SimpleNameSyntax name)
    {
        string text = name.Identifier.Text;
        bool isQualified = QualifierOf(name) is not null;
        return isQualified && !IsIn(name, nameof(Bodkin)) ? 0
            : PlainData.Contains(text) ? LayerOf("Engines")
            : RootTypes.Contains(text) ? LayerOf(Root)
            : isQualified || name.Parent is QualifiedNameSyntax or MemberAccessExpressionSyntax ? LayerOf(text)
            : 0;
    }

    private static ExpressionSyntax? QualifierOf(SimpleNameSyntax name) => name.Parent switch
    {
        QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
        MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
        _ => null,
    };
}
