using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Output;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>Writes whole lines, with their hits in colour if there are any to show.</summary>
internal sealed class WholeLineWriter(FindSettings settings, OutputBuffer output, PrefixWriter prefix) : ILineWriter
{
    private bool _showsHits;

    // How much of the next part went out with a hit that began before it.
    private int _ahead;

    public void StartLine(Place place, LineRole role)
    {
        prefix.Write(place, role);
        // As in grep, the context after the last line that -m allows is plain even where it matches.
        _showsHits = role == LineRole.Selected != settings.Inverts;
        _ahead = 0;
    }

    public void WritePart(ReadOnlySpan<byte> text, int from, int to, ReadOnlySpan<FoundHit> hits, Place place)
    {
        int written = from + _ahead;
        foreach (var hit in _showsHits ? hits : [])
        {
            if (hit.End > written)
            {
                int start = Math.Max(hit.Index, written);
                output.WriteText(text[written..start]);
                using var styled = new Styled(output, settings.IsColored, Styled.Hit);
                output.WriteText(text[start..hit.End]);
                written = hit.End;
            }
        }

        _ahead = Math.Max(0, written - to);
        int end = to > from && text[to - 1] == '\n' ? to - 1 : to;
        // The CR of a CRLF is part of the line end, so a terminal is not shown it.
        end -= output.IsTerminal && end > from && text[(end - 1)..] is [(byte)'\r', (byte)'\n', ..] ? 1 : 0;
        if (written < end)
        {
            output.WriteText(text[written..end]);
        }
    }

    public void EndLine() => output.EndLine();
}
