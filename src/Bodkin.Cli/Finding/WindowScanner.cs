using System.Buffers;
using System.Text.Unicode;
using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Cli.Finding;

/// <summary>Finds what there is to know about one file's windows, each of which comes out with LF as its only line end.</summary>
internal sealed class WindowScanner(FindJob job, bool crEndsLines, bool checksUtf8)
{
    private readonly FindSettings _settings = job.Settings;
    private volatile bool _checksUtf8 = checksUtf8;

    // How much text there is up to the end of the last hit.
    private long _resume;

    /// <summary>The part that can run on any thread.</summary>
    public void Scan(Window window)
    {
        var text = window.Text;
        window.HasInvalidUtf8 = _checksUtf8 && !Utf8.IsValid(window.Body);
        if (crEndsLines)
        {
            text.Replace((byte)'\r', (byte)'\n');
        }

        if ((_settings.Binary != BinaryRule.AsText || window.HasInvalidUtf8) && text.Contains((byte)0))
        {
            window.HasNul = window.Body.Contains((byte)0);
            if (_settings.Binary != BinaryRule.AsText)
            {
                text.Replace((byte)0, (byte)'\n');
            }
        }

        if (window.HasNul && _settings.Binary == BinaryRule.Skip)
        {
            return;
        }

        job.Finder?.Find(text, window.From, window.To, window.Hits);
        job.OccurrenceFinder?.Find(text, window.From, window.To, window.Occurrences);
        if (!window.IsLast && (_settings.NeedsLineNumbers || (_settings.IsSummary && _settings.Inverts)))
        {
            window.CountLineEnds();
        }
    }

    /// <summary>
    /// The part that needs the windows in order. The last hit of the window before may reach into this one, whose own search knew
    /// nothing of that: if the two disagree, the rest of that line is searched again.
    /// </summary>
    public void Join(Window window)
    {
        if (!job.CountsHits || job.Finder is not { Overlaps: false } finder || window.Hits.All.IsEmpty)
        {
            return;
        }

        if (window.Offset + window.Hits.All[0].Index < _resume)
        {
            int end = _settings.IsHex ? window.To : window.EndOfLine(window.From);
            var later = window.Hits.Between(end, window.To);
            var kept = ArrayPool<FoundHit>.Shared.Rent(later.Length);
            later.CopyTo(kept);
            window.Hits.Truncate(0);
            finder.Find(window.Text, (int)Math.Min(_resume - window.Offset, end), end, window.Hits);
            window.Hits.AddRange(kept.AsSpan(0, later.Length));
            ArrayPool<FoundHit>.Shared.Return(kept);
        }

        _resume = window.Hits.All is [.., var last] ? window.Offset + last.End : _resume;
    }

    /// <summary>Returns how much text comes before the window's first byte that is not UTF-8, once for each file.</summary>
    public long? TakeInvalidUtf8(Window window)
    {
        if (!window.HasInvalidUtf8 || !_checksUtf8)
        {
            return null;
        }

        _checksUtf8 = false;
        return window.Offset + window.From + Utf8Check.ValidLength(window.Body);
    }
}
