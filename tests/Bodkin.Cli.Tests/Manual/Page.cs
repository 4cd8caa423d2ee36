using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Bodkin.Cli.Tests.Manual;

/// <summary>A fenced block, and the <c>text</c> block that directly follows it, if any.</summary>
internal sealed record Example(string Place, string Language, string Code, string? Output);

/// <summary>A Markdown page of the repository.</summary>
internal sealed class Page(string path)
{
    private static readonly MarkdownPipeline Syntax =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document = Markdown.Parse(Repository.Read(path), Syntax);

    public static IEnumerable<string> All =>
    [
        "README.md", "bench/README.md", "fuzz/README.md", "src/Bodkin/README.md", "src/Bodkin.Cli/README.md",
        .. Repository.Files("docs", "*.md"),
    ];

    public IEnumerable<string> Links => _document.Descendants<LinkInline>().Select(link => link.Url ?? "");

    public IEnumerable<string?> Anchors => _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    public IEnumerable<Example> Examples =>
        from block in _document.Descendants<FencedCodeBlock>()
        let next = block.Parent!.ElementAtOrDefault(block.Parent!.IndexOf(block) + 1)
        let output = next is FencedCodeBlock { Info: "text" } text ? $"{text.Lines}\n" : null
        select new Example($"{path}:{block.Line + 1}", block.Info ?? "", block.Lines.ToString(), output);
}
