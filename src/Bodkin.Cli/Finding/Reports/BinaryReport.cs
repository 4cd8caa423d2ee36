using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>
/// Takes over from a report that prints, where a file turns out to be binary, and looks for one more selected line.
/// </summary>
internal sealed class BinaryReport(FindSettings settings, IFileReport before) : IFileReport
{
    private readonly CountReport _count = new(settings, limit: 1, (before as LineReport)?.OpenLineMatches);
    private readonly HitList _onePerLine = new(onePerLine: true);

    public bool HasMatched => _count.Selected > 0;

    public long Selected => before.Selected + _count.Selected;

    public bool Take(Window window, ReadOnlySpan<FoundHit> marks)
    {
        _onePerLine.Truncate(0);
        foreach (var mark in marks)
        {
            _onePerLine.Add(window.Text, mark);
        }

        return before.Selected < settings.MaxCount && _count.Take(window, _onePerLine.All);
    }
}
