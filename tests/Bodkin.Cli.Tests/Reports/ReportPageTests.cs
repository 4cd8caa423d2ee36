using Bodkin.Cli.Reports;

namespace Bodkin.Cli.Tests.Reports;

public sealed class ReportPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string ReadData = "JSON.parse(document.getElementById('data').textContent)";

    private readonly string path = Path.Combine(Path.GetTempPath(), $"bodkin-{Guid.NewGuid():N}.html");

    public void Dispose() => File.Delete(path);

    [Fact]
    public async Task Markup_in_the_data_and_the_title_stays_text()
    {
        const string Text = "</script></title><!--<script><b>&amp;\"'\\\u2028é東😀";
        await using BrowserPage tab = await OpenAsync(Text);

        Assert.Equal(Text, await tab.EvaluateAsync<string>(ReadData));
        Assert.Equal([Text], await tab.TextsAsync("title"));
        Assert.Empty(await tab.TextsAsync("b"));
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_lone_surrogate_becomes_the_replacement_character()
    {
        await using BrowserPage tab = await OpenAsync("a\ud800b");

        Assert.Equal("a\ufffdb", await tab.EvaluateAsync<string>(ReadData));
    }

    [Fact]
    public async Task The_policy_refuses_markup_made_from_strings_and_the_driver_reports_it()
    {
        await using BrowserPage tab = await OpenAsync("plain");

        await tab.EvaluateAsync<bool>("setTimeout(() => document.body.innerHTML = '<b>x</b>') > 0");
        await tab.WaitForProblemAsync();

        Assert.Empty(await tab.TextsAsync("b"));
        Assert.Contains(tab.Problems, problem => problem.Contains("TrustedHTML", StringComparison.Ordinal));
    }

    private Task<BrowserPage> OpenAsync(string text)
    {
        using (FileStream file = File.Create(path))
        {
            ReportPage.Write(file, "Blank", text, json => json.WriteStringValue(text));
        }

        return browser.OpenAsync(path);
    }
}
