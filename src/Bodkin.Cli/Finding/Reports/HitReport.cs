using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Finding.Writers;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>Writes hits as they come, keeping nothing of their lines.</summary>
internal sealed class HitReport(FindSettings settings, PlaceCursor cursor, IHitWriter writer) : IFileReport
{
    // Lines matter only to -m, which in hex counts hits.
    private readonly bool _limitsLines = settings.MaxCount < long.MaxValue && !settings.IsHex;
    private bool _openLineMatches;

    public long Selected { get; private set; }

    public bool Take(Window window, ReadOnlySpan<FoundHit> marks)
    {
        cursor.Enter(window);
        ReadOnlySpan<byte> text = window.Text;
        int previous = window.From;
        foreach (ref readonly var hit in marks)
        {
            if (!_openLineMatches || text[previous..hit.Index].Contains((byte)'\n'))
            {
                if (Selected == settings.MaxCount)
                {
                    return false;
                }

                Selected++;
            }

            writer.Write(cursor.At(hit.Index), hit, text.Slice(hit.Index, hit.Length), LineRole.Selected);
            (previous, _openLineMatches) = (hit.Index, _limitsLines);
        }

        _openLineMatches = _openLineMatches && !text[previous..window.To].Contains((byte)'\n');
        cursor.Leave();
        return Selected < settings.MaxCount || _openLineMatches;
    }
}
