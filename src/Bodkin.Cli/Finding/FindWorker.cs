using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Finding.Writers;
using Bodkin.Cli.Input;
using Bodkin.Cli.Threading;

namespace Bodkin.Cli.Finding;

/// <summary>Searches files one after another, and owns the memory that is used again for each.</summary>
internal sealed class FindWorker(FindJob job, FileOutput output, ThreadBudget budget)
{
    public FindJob Job => job;

    public FileOutput Output => output;

    public ThreadBudget Budget => budget;

    public WindowPool Windows { get; } = new(job.Shape, buffer =>
        new Window(buffer, !job.CountsHits, job.Settings.NeedsAllPatterns ? new RepeatFilter(job.PatternCount) : null));

    public GroupSeparator Separator { get; } = new(output, job.Settings.IsColored, job.HasHadGroup);

    public Tally? Tally { get; } = job.Settings.Mode == FindMode.Tally ? new Tally(job.PatternCount) : null;

    public PatternCoverage? Coverage { get; } = job.Settings is { NeedsAllPatterns: true } settings
        ? new PatternCoverage(job.PatternCount, perLine: !settings.IsHex && (!settings.ListsFiles || settings.Inverts))
        : null;

    public bool HasMatched { get; set; }

    public long BytesSearched { get; set; }

    public void Search(InputPath path)
    {
        var settings = job.Settings;
        var file = path.Open(job.Context.Host);
        // Only printing from a file can make it grow without end, so grep lets the other modes read their own output.
        if (!settings.IsSummary && settings.MaxCount > 1 && path.IsOutput(file, job.Context.Host))
        {
            file.Dispose();
            throw new IOException("skipped, because it is also the output");
        }

        using var input = settings.IsHex ? TextInput.OpenVerbatim(file) : TextInput.Open(file, settings.Encoding);
        if (input.Doubt is { } doubt && (!path.IsInFolder || settings.Binary != BinaryRule.Skip))
        {
            output.Warning($"{path.Name}: {doubt}");
        }

        new FileSearch(this, path, input).Run();
    }
}
