using System.Text;
using Bodkin.Cli.Tests.Reports;
using static Bodkin.Cli.Tests.Overlap.OverlapSandbox;

namespace Bodkin.Cli.Tests.Overlap;

public sealed class OverlapPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Other = "gulls followed us as far as the second buoy";

    private readonly Sandbox _box = new();

    private string Page => _box.PathOf("report.html");

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData(1280, false)]
    [InlineData(375, true)]
    public async Task A_click_on_a_passage_brings_its_twin_into_view(int width, bool dark)
    {
        string filler = string.Concat(Enumerable.Range(0, 300).Select(number => $"é𝒳 filler {number}\r\n"));
        _box.Write("d/a", $"{Passage}. Then {Other}.");
        _box.Write("d/b", [.. "x "u8, 0xE2, 0x82, .. Encoding.UTF8.GetBytes($" {Passage}\n{filler}{Other.ToUpperInvariant()}")]);
        _box.Write("d/c", $"{filler[..500]} one two three four {Other} nine {filler[..3000].Replace('f', 'k')}");
        _box.Pairs("d", "--html", Page);
        await using var tab = await browser.OpenAsync(Page, width, dark);
        const string TwinIsInView = """
            (([pane, twin]) => twin.top >= pane.top && twin.bottom <= pane.bottom)(
              ['#text-b', '#text-b mark:last-of-type'].map(selector => document.querySelector(selector).getBoundingClientRect()))
            """;
        Assert.Equal([Passage, Other.ToUpperInvariant()], await tab.TextsAsync("#text-b mark"));
        Assert.False(await tab.EvaluateAsync<bool>(TwinIsInView));
        await tab.Page.ClickAsync("#text-a mark:last-of-type");
        Assert.True(await tab.EvaluateAsync<bool>(TwinIsInView));
        Assert.Equal([Other, Other.ToUpperInvariant()], await tab.TextsAsync("mark.chosen"));
        await tab.Page.ClickAsync("#next");
        Assert.Equal([Passage, Passage], await tab.TextsAsync("mark.chosen"));

        Assert.Equal(3, (await tab.TextsAsync("#pairs tr")).Length);
        await tab.Page.ClickAsync("#heat-map tr:nth-child(3) td:nth-child(4) button");
        Assert.Equal(["d/b", "d/c"], await tab.TextsAsync("h3 bdi"));
        await tab.Page.ClickAsync("#pairs tr");
        Assert.Equal(["d/a", "d/b"], await tab.TextsAsync("h3 bdi"));
        Assert.False(await tab.OverflowsAsync());
        Assert.Empty(tab.Problems);
        await tab.SaveScreenshotAsync($"overlap-{width}");
    }

    [Fact]
    public async Task Texts_and_names_stay_text()
    {
        string name = OperatingSystem.IsWindows() ? "a&amp;'b" : "<img src=x onerror=alert(1)>\"&amp;";
        string text = $"</script><!-- <script>alert(1)</script> {Passage} <b>&lt;\u2028";
        _box.Write($"d/{name}", text);
        _box.Write("d/z", text + " more");
        _box.Pairs("d", "--html", Page);
        await using var tab = await browser.OpenAsync(Page);
        Assert.Equal([name, "z"], await tab.TextsAsync("#pairs bdi"));
        Assert.Equal([text, text + " more"], await tab.TextsAsync(".text"));
        Assert.Empty(await tab.TextsAsync("main img, main b, main script"));
        Assert.Empty(tab.Problems);
    }

    [Theory]
    [InlineData(50, "1,225 pairs", "This page has 1,000")]
    [InlineData(101, "No pair", "too common")]
    public async Task The_page_says_what_it_leaves_out(int documents, string count, string remark)
    {
        for (int number = 0; number < documents; number++)
        {
            _box.Write($"d/{number}", $"{Passage} {number}");
        }

        _box.Run("overlap", "d", "--html", Page);
        await using var tab = await browser.OpenAsync(Page);
        string header = Assert.Single(await tab.TextsAsync("header"));
        Assert.All([count, remark], words => Assert.Contains(words, header));
        Assert.Empty(tab.Problems);
        await tab.SaveScreenshotAsync($"overlap-of-{documents}");
    }

    [Fact]
    public void The_page_replaces_an_earlier_page_but_never_a_document()
    {
        string essay = _box.Write("essay.txt", Passage);
        string article = _box.Write("article.html", Passage);
        _box.Run("overlap", "--html", essay, article).Fails("essay.txt", "--html");
        _box.Run("overlap", "--html", article, _box.Folder).Fails("article.html", "--html");
        Assert.All([essay, article], path => Assert.Equal(Passage, File.ReadAllText(path)));
        Assert.Equal(_box.Pairs(_box.Folder, "--html", Page).Names(), _box.Pairs(_box.Folder, "--html", Page).Names());
    }
}
