using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Finding.Writers;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>
/// A copy of a line that may have to be printed after its window is gone. It is in parts, so any length will do.
/// </summary>
internal sealed class HeldLine(long start)
{
    private readonly List<(byte[] Text, int Length, FoundHit[] Hits, Place Place)> _parts = new(2);

    /// <summary>How much text comes before the line.</summary>
    public long Start { get; } = start;

    public long End { get; private set; } = start;

    public bool Matches { get; set; }

    public void Append(Window window, int from, int to, ReadOnlySpan<FoundHit> hits, Place place)
    {
        // A hit may run on past the part, and a CR at its end may be half of a CRLF.
        int copyTo = Math.Min(to + 1, window.Length);
        var copies = hits.ToArray();
        foreach (ref var hit in copies.AsSpan())
        {
            copyTo = Math.Max(copyTo, hit.End);
            hit = hit with { Index = hit.Index - from };
        }

        _parts.Add((window.Text[from..copyTo].ToArray(), to - from, copies, place));
        End += to - from;
    }

    public void WriteTo(ILineWriter writer, LineRole role)
    {
        writer.StartLine(_parts[0].Place, role);
        foreach (var (text, length, hits, place) in _parts)
        {
            writer.WritePart(text, 0, length, hits, place);
        }

        writer.EndLine();
    }
}
