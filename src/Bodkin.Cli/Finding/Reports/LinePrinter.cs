using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Finding.Writers;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>Prints selected lines with the lines of context around them, and the separators between groups.</summary>
internal sealed class LinePrinter(FindSettings settings, PlaceCursor cursor, ILineWriter writer, GroupSeparator separator)
{
    // The last unprinted lines of earlier windows, which come straight before _floor.
    private readonly Queue<HeldLine> _before = [];
    private readonly Stack<HeldLine> _spare = [];
    private readonly bool _showsHits = settings.ShowsHits;
    private Window _window = null!;
    private int _floor;
    private long _printedTo = -1;
    private long _owedAfter;

    /// <summary>Whether the next line is wanted as context for one that was selected.</summary>
    public bool OwesContext => _owedAfter > 0;

    /// <summary>Starts on a window, whose first whole line starts at <paramref name="floor"/>.</summary>
    public void Enter(Window window, int floor) => (_window, _floor) = (window, floor);

    /// <summary>Copies the start of a line. It comes back through <c>Select</c> or <c>Pass</c>.</summary>
    public HeldLine Hold(int from, int to, Place place)
    {
        var line = _spare.TryPop(out var spare) ? spare : new HeldLine();
        line.StartOver(_window.Offset + from);
        line.Append(_window, from, to, HitsIn(_window, from, to), place);
        return line;
    }

    public void Select(int from, int to)
    {
        if (settings.LinesBefore > 0)
        {
            int start = GoBack(from, out long found);
            PrintHeld(settings.LinesBefore - found);
            while (start < from)
            {
                start = PrintContext(start);
            }
        }

        Print(from, to, LineRole.Selected);
        _owedAfter = settings.LinesAfter;
    }

    public void Select(HeldLine line)
    {
        PrintHeld(settings.LinesBefore);
        Print(line, LineRole.Selected);
        _owedAfter = settings.LinesAfter;
    }

    /// <summary>Takes whole lines that are not selected.</summary>
    public void Pass(int from, int to)
    {
        for (; _owedAfter > 0 && from < to; _owedAfter--)
        {
            from = PrintContext(from);
        }
    }

    public void Pass(HeldLine line)
    {
        if (_owedAfter > 0)
        {
            _owedAfter--;
            Print(line, LineRole.Context);
        }
        else
        {
            Keep(line);
        }
    }

    /// <summary>
    /// Keeps what a later window may want as context from the whole lines, which end at <paramref name="end"/>.
    /// </summary>
    public void Leave(int end)
    {
        for (int start = GoBack(end, out _), next; start < end; start = next)
        {
            next = _window.EndOfLine(start);
            Keep(Hold(start, next, cursor.At(start)));
        }
    }

    public ReadOnlySpan<FoundHit> HitsIn(Window window, int from, int to) => _showsHits ? window.Hits.Between(from, to) : [];

    private int GoBack(int start, out long lines)
    {
        for (lines = 0; lines < settings.LinesBefore && start > _floor; lines++)
        {
            start = _window.StartOfLine(start - 1, _floor);
        }

        return start;
    }

    private void Keep(HeldLine line)
    {
        _before.Enqueue(line);
        if (_before.Count > settings.LinesBefore)
        {
            _spare.Push(_before.Dequeue());
        }
    }

    private void PrintHeld(long most)
    {
        while (_before.TryDequeue(out var line))
        {
            if (_before.Count < most)
            {
                Print(line, LineRole.Context);
            }
        }
    }

    /// <summary>Returns where the line ends.</summary>
    private int PrintContext(int from)
    {
        int to = _window.EndOfLine(from);
        Print(from, to, LineRole.Context);
        return to;
    }

    private void Print(int from, int to, LineRole role)
    {
        Separate(_window.Offset + from, _window.Offset + to);
        var place = cursor.At(from);
        writer.StartLine(place, role);
        writer.WritePart(_window.Text, from, to, HitsIn(_window, from, to), place);
        writer.EndLine();
        _floor = to;
    }

    private void Print(HeldLine line, LineRole role)
    {
        Separate(line.Start, line.End);
        line.WriteTo(writer, role);
        _spare.Push(line);
    }

    private void Separate(long start, long end)
    {
        if (settings.HasContext && start != _printedTo)
        {
            separator.StartGroup(isFirstInFile: _printedTo < 0);
        }

        _printedTo = end;
    }
}
