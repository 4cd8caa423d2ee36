using PuppeteerSharp;

namespace Bodkin.Cli.Tests.Reports;

/// <summary>
/// A headless Chromium for one test class: the one that <c>BODKIN_CHROMIUM</c> names, or the first on the path.
/// </summary>
public sealed class Browser : IAsyncDisposable
{
    private const int PatienceMilliseconds = 120_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string? Executable = Environment.GetEnvironmentVariable("BODKIN_CHROMIUM") is { Length: > 0 } setting
        ? setting
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    private readonly Lazy<Task<IBrowser>> browser = new(LaunchAsync);

    /// <summary>Opens a file in a new tab, or skips the test if there is no Chromium.</summary>
    public async Task<BrowserPage> OpenAsync(string path, int width = 1280, bool dark = false)
    {
        Assert.SkipWhen(Executable is null, "Chromium is not on the path, and BODKIN_CHROMIUM is not set.");
        var tab = new BrowserPage(await (await browser.Value).NewPageAsync());
        tab.Page.DefaultTimeout = PatienceMilliseconds;
        await tab.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await tab.Page.EmulateMediaFeaturesAsync(
            [new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = dark ? "dark" : "light" }]);
        await tab.Page.GoToAsync(new Uri(path).AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await browser.Value).DisposeAsync();
        }
    }

    private static Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Executable,
        Headless = true,
        Timeout = PatienceMilliseconds,
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--host-resolver-rules=\"MAP * ~NOTFOUND\"",

            // Chromium refuses to start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });
}
