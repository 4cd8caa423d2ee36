using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>Counts selected lines, up to a limit, without visiting them: it is given one mark for each matching line.</summary>
/// <param name="settings">What selects a line.</param>
/// <param name="limit">The count at which to stop.</param>
/// <param name="openLineMatches">When starting inside a line, whether it has matched so far.</param>
internal sealed class CountReport(FindSettings settings, long limit, bool? openLineMatches = null) : IFileReport
{
    private long _matching = openLineMatches == true ? 1 : 0;
    private long _ended;
    private bool _isInLine = openLineMatches is not null;
    private bool _openLineMatches = openLineMatches == true;

    public long Selected { get; private set; }

    public bool Take(Window window, ReadOnlySpan<FoundHit> marks)
    {
        _matching += marks.Length;
        if (!settings.IsHex)
        {
            FollowOpenLine(window, marks);
        }

        Selected = Math.Min(limit, settings.Inverts ? CountOthers(window) : _matching);
        return Selected < limit;
    }

    // A line that runs through several windows can have a mark in each.
    private void FollowOpenLine(Window window, ReadOnlySpan<FoundHit> marks)
    {
        var text = window.Text;
        if (marks.IsEmpty)
        {
            _openLineMatches = _openLineMatches && !window.Body.Contains((byte)'\n');
            return;
        }

        _matching -= _openLineMatches && !text[window.From..marks[0].Index].Contains((byte)'\n') ? 1 : 0;
        _openLineMatches = !text[marks[^1].Index..window.To].Contains((byte)'\n');
    }

    private long CountOthers(Window window)
    {
        _ended += window.CountLineEnds();
        _isInLine = window.Body is [.., var last] ? last != '\n' : _isInLine;
        return _ended - _matching + (_openLineMatches || (window.IsLast && _isInLine) ? 1 : 0);
    }
}
