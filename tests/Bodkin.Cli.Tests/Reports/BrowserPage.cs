using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Bodkin.Cli.Tests.Reports;

/// <summary>One tab, watched for anything that a self-contained page should never do.</summary>
public sealed class BrowserPage : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> problems = [];
    private readonly TaskCompletionSource firstProblem = new(TaskCreationOptions.RunContinuationsAsynchronously);

    internal BrowserPage(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => Note(isProblem: true, error.Message);
        page.Console += (_, line) => Note(line.Message.Type == ConsoleType.Error, line.Message.Text);
        page.Request += (_, sent) => Note(!sent.Request.IsNavigationRequest, $"request for {sent.Request.Url}");
        page.Dialog += (_, opened) =>
        {
            Note(isProblem: true, $"dialog: {opened.Dialog.Message}");
            _ = opened.Dialog.Dismiss();
        };
    }

    public IPage Page { get; }

    /// <summary>Script errors, breaches of the content policy, dialogs and requests, so far.</summary>
    public IReadOnlyCollection<string> Problems => problems;

    /// <summary>The browser reports a problem some time after the script that caused it.</summary>
    public Task WaitForProblemAsync() => firstProblem.Task.WaitAsync(TimeSpan.FromMilliseconds(Page.DefaultTimeout));

    public Task<T> EvaluateAsync<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>("s => [...document.querySelectorAll(s)].map(node => node.textContent)", selector);

    /// <summary>Whether the page as a whole scrolls sideways.</summary>
    public Task<bool> OverflowsAsync() =>
        EvaluateAsync<bool>("document.documentElement.scrollWidth > document.documentElement.clientWidth");

    /// <summary>Saves a picture for a person to look at, if <c>BODKIN_SCREENSHOTS</c> names a folder.</summary>
    public async Task SaveScreenshotAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("BODKIN_SCREENSHOTS") is { Length: > 0 } folder)
        {
            Directory.CreateDirectory(folder);
            await Page.ScreenshotAsync(Path.Combine(folder, $"{name}.png"), new ScreenshotOptions { FullPage = true });
        }
    }

    public ValueTask DisposeAsync() => Page.DisposeAsync();

    private void Note(bool isProblem, string message)
    {
        if (isProblem)
        {
            problems.Enqueue(message);
            firstProblem.TrySetResult();
        }
    }
}
