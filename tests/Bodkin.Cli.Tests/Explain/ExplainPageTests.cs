using Bodkin.Cli.Explaining;
using Bodkin.Cli.Tests.Reports;

namespace Bodkin.Cli.Tests.Explain;

public sealed class ExplainPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Left = ".lane:first-child";
    private const int PhoneWidth = 360;

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public async Task Two_algorithms_race_by_keys_and_by_mouse()
    {
        await using var tab = await OpenAsync(["aaaaaaaaab", new string('a', 100)]);

        await tab.Page.Keyboard.PressAsync("End");
        Assert.Equal(
            ["910 comparisons, 0 lookups, 0 hits", "191 comparisons, 0 lookups, 0 hits"], await tab.TextsAsync(".counts"));
        await tab.Page.Keyboard.PressAsync("ArrowLeft");
        Assert.Equal(["Knuth-Morris-Pratt"], await tab.TextsAsync(".score.done b"));
        await tab.Page.Keyboard.PressAsync("Home");
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        Assert.Equal(1, await TimeAsync(tab));

        foreach (var (button, time) in new[] { ("#next", 2), ("#back", 1), ("#last", 910), ("#next", 910), ("#first", 0) })
        {
            await tab.Page.ClickAsync(button);
            Assert.Equal(time, await TimeAsync(tab));
        }

        await tab.Page.ClickAsync("#scrub");
        int middle = await TimeAsync(tab);
        Assert.InRange(middle, 440, 470);
        Assert.StartsWith($"{middle} comparisons", (await tab.TextsAsync(".counts"))[0]);

        // So slow that the race cannot end by itself, however busy the machine is.
        await tab.Page.SelectAsync("#speed", "1");
        await tab.Page.Keyboard.PressAsync("Space");
        Assert.Equal(["Pause"], await tab.TextsAsync("#play"));
        await tab.Page.ClickAsync("#play");
        Assert.Equal(["Play"], await tab.TextsAsync("#play"));
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task Playing_stops_at_the_end_with_the_hits_marked()
    {
        await using var tab = await OpenAsync(["ab", "abcab"], dark: true);

        await tab.Page.SelectAsync("#speed", "50");
        await tab.Page.ClickAsync("#play");
        await tab.Page.WaitForExpressionAsync("document.querySelectorAll('.score.done').length === 2");

        Assert.Equal(["Play"], await tab.TextsAsync("#play"));
        Assert.Equal(["a", "b", "a", "b"], await tab.TextsAsync($"{Left} .hit"));
        await tab.SaveScreenshotAsync("explain-dark");
    }

    [Fact]
    public async Task Each_algorithm_draws_what_it_is_using()
    {
        await using var tab = await OpenAsync(["--algorithm=kmp", "--algorithm=aho-corasick", "ababc", "abababcabcababcaab"]);
        async Task<string> ShownAsync(string name, int time, string selector)
        {
            await tab.Page.SelectAsync($"{Left} select", name);
            await GoToAsync(tab, time);
            await tab.SaveScreenshotAsync($"explain-{name}");
            return string.Join(' ', await tab.TextsAsync($"{Left} {selector}"));
        }

        Assert.Equal("a b", await ShownAsync("kmp", 6, ".in-pattern.known"));
        Assert.Equal("3 b 2", await ShownAsync("kmp", 5, ".lit"));
        Assert.Equal("Z box", await ShownAsync("z", 6, ".bracket"));
        Assert.Equal("2 a 2", await ShownAsync("z", 7, ".lit"));
        Assert.Matches(@"^ababc (\d+) window \1$", await ShownAsync("rabin-karp", 3, ":is(.lit, tfoot td)"));
        Assert.Equal("a 2 0 1", await ShownAsync("boyer-moore", 2, ".lit"));
        Assert.Equal("state 0 1 0 1 1", await ShownAsync("shift-or", 3, "tfoot td"));
        Assert.Equal("b", await ShownAsync("aho-corasick", 5, ".trie .lit"));
        Assert.Single(await tab.TextsAsync($"{Left} .link.taken"));
        Assert.Equal("9 1 bababcabcababcaa…", await ShownAsync("suffix-array", 1, ".lit"));
        Assert.Empty(tab.Problems);
    }

    [Theory]
    [InlineData(PhoneWidth)]
    [InlineData(1280)]
    public async Task The_page_never_scrolls_sideways_and_keeps_the_place_in_view(int width)
    {
        const string CursorIsInView = """
            [...document.querySelectorAll('.cursor')]
              .map(cell => [cell, cell.closest('.scroller')].map(n => n.getBoundingClientRect()))
              .filter(([cell, frame]) => cell.left >= frame.left && cell.right <= frame.right).length === 2
            """;
        string text = string.Concat(Enumerable.Repeat("she sells sea shells by the sea shore, ", 8))[..300];
        await using var tab = await OpenAsync([text[..64], text], width);
        foreach (var algorithm in Algorithm.All)
        {
            await tab.Page.SelectAsync($"{Left} select", algorithm.Name);
            await GoToAsync(tab, 150);

            Assert.False(await tab.OverflowsAsync(), algorithm.Name);
            Assert.True(await tab.EvaluateAsync<bool>(CursorIsInView), algorithm.Name);
        }

        await tab.SaveScreenshotAsync($"explain-longest-{width}");
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task Several_patterns_share_a_trie()
    {
        await using var tab = await OpenAsync(["-ehe", "-eshe", "-ehis", "-ehers", "ushers his"], PhoneWidth);
        await GoToAsync(tab, 5);

        Assert.Equal(["Rabin-Karp", "Aho-Corasick", "Suffix array"], await tab.TextsAsync($"{Left} option"));
        Assert.Equal((10, 4), ((await tab.TextsAsync(".trie circle")).Length, (await tab.TextsAsync(".trie .whole")).Length));
        await tab.SaveScreenshotAsync("explain-phone");
    }

    [Theory]
    [InlineData("</script><img>", "<!--</script><img>&amp;\"'")]
    [InlineData("long", "")]
    public async Task Input_stays_text(string pattern, string text)
    {
        await using var tab = await OpenAsync([pattern, text]);
        foreach (var algorithm in Algorithm.All)
        {
            await tab.Page.SelectAsync($"{Left} select", algorithm.Name);
            await tab.Page.ClickAsync("#last");

            Assert.Equal(text, string.Concat(await tab.TextsAsync($"{Left} .in-text")));
            Assert.Empty(await tab.TextsAsync("img"));
        }

        Assert.Equal([pattern], await tab.TextsAsync("h1 code"));
        Assert.Empty(tab.Problems);
    }

    private static Task<int> TimeAsync(BrowserPage tab) =>
        tab.EvaluateAsync<int>("document.getElementById('scrub').valueAsNumber");

    private static Task<bool> GoToAsync(BrowserPage tab, int time) => tab.EvaluateAsync<bool>(
        $"Object.assign(document.getElementById('scrub'), {{ value: {time} }}).dispatchEvent(new Event('input'))");

    private Task<BrowserPage> OpenAsync(string[] args, int width = 1280, bool dark = false)
    {
        string path = _box.PathOf("page.html");
        var outcome = _box.Run(["explain", "--html", path, .. args]);
        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        return browser.OpenAsync(path, width, dark);
    }
}
