using System.Runtime.InteropServices;
using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Finding.Writers;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>
/// A copy of a line that may have to be printed after its window is gone. It is in parts, so any length will do. Nearly every
/// window ends inside a line, so one of these serves many lines in turn.
/// </summary>
internal sealed class HeldLine
{
    // A line that one edge cuts has two parts.
    private const int UsualParts = 2;

    private readonly List<Part> _parts = new(UsualParts);
    private int _count;

    /// <summary>How much text comes before the line.</summary>
    public long Start { get; private set; }

    public long End { get; private set; }

    public bool Matches { get; set; }

    public void StartOver(long start)
    {
        CollectionsMarshal.SetCount(_parts, Math.Min(_parts.Count, UsualParts));
        (Start, End, Matches, _count) = (start, start, false, 0);
    }

    public void Append(Window window, int from, int to, ReadOnlySpan<FoundHit> hits, Place place)
    {
        if (_count == _parts.Count)
        {
            _parts.Add(new Part());
        }

        var part = _parts[_count++];
        (part.Length, part.Place) = (to - from, place);
        part.Hits.Clear();
        // A hit may run on past the part, and a CR at its end may be half of a CRLF.
        int copyTo = Math.Min(to + 1, window.Length);
        foreach (var hit in hits)
        {
            copyTo = Math.Max(copyTo, hit.End);
            part.Hits.Add(hit with { Index = hit.Index - from });
        }

        part.Text.Clear();
        part.Text.AddRange(window.Text[from..copyTo]);
        End += to - from;
    }

    public void WriteTo(ILineWriter writer, LineRole role)
    {
        writer.StartLine(_parts[0].Place, role);
        foreach (var part in CollectionsMarshal.AsSpan(_parts)[.._count])
        {
            var text = CollectionsMarshal.AsSpan(part.Text);
            writer.WritePart(text, 0, part.Length, CollectionsMarshal.AsSpan(part.Hits), part.Place);
        }

        writer.EndLine();
    }

    private sealed class Part
    {
        public List<byte> Text { get; } = [];

        public List<FoundHit> Hits { get; } = [];

        public int Length { get; set; }

        public Place Place { get; set; }
    }
}
