using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Output;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>
/// Selects lines for a <see cref="LinePrinter"/>. It goes from mark to mark, and looks at the lines between only to print them.
/// The line that a window's edge cuts is held until its end comes.
/// </summary>
/// <param name="settings">What selects a line.</param>
/// <param name="cursor">The printer's cursor.</param>
/// <param name="printer">The printer.</param>
/// <param name="verbatim">
/// The output, if selected lines go there just as they are and their number does not matter: a run of them then counts as one.
/// </param>
internal sealed class LineReport(FindSettings settings, PlaceCursor cursor, LinePrinter printer, OutputBuffer? verbatim)
    : IFileReport
{
    private HeldLine? _open;

    public long Selected { get; private set; }

    /// <summary>How much text there is up to the end of the last selected line.</summary>
    public long SelectedTo { get; private set; }

    /// <summary>Whether the part of an unfinished line that has been seen matches; null between lines.</summary>
    public bool? OpenLineMatches => _open?.Matches;

    private bool IsFull => Selected >= settings.MaxCount;

    public bool Take(Window window, ReadOnlySpan<FoundHit> marks)
    {
        cursor.Enter(window);
        int from = _open is null ? window.From : ContinueOpenLine(_open, window, marks);
        int end = window.IsLast ? window.To : window.StartOfLine(window.To, from);
        printer.Enter(window, from);
        int next = 0;
        while (from < end && !IsFull)
        {
            while (next < marks.Length && marks[next].Index < from)
            {
                next++;
            }

            int mark = next < marks.Length ? marks[next].Index : end;
            int start = mark < end ? window.StartOfLine(mark, from) : end;
            int after = mark < end ? window.EndOfLine(mark) : end;
            if (verbatim is not null)
            {
                Copy(settings.Inverts ? window.Text[from..start] : window.Text[start..after], verbatim);
            }
            else
            {
                TakeLines(window, from, start, isSelected: settings.Inverts);
                TakeLines(window, start, after, isSelected: !settings.Inverts);
            }

            from = after;
        }

        printer.Pass(from, end);
        if (window.IsLast || (IsFull && !printer.OwesContext))
        {
            return false;
        }

        printer.Leave(end);
        if (end < window.To)
        {
            _open = printer.Hold(end, window.To, cursor.AtLastLine(end));
            _open.Matches = !marks.IsEmpty && marks[^1].Index >= end;
        }

        cursor.Leave();
        return true;
    }

    private void Copy(ReadOnlySpan<byte> lines, OutputBuffer output)
    {
        if (lines is [.., var last])
        {
            Selected++;
            output.Write(lines);
            if (last != '\n')
            {
                output.EndLine();
            }
        }
    }

    private void TakeLines(Window window, int from, int to, bool isSelected)
    {
        while (isSelected && from < to && !IsFull)
        {
            int end = settings.Inverts ? window.EndOfLine(from) : to;
            printer.Select(from, end);
            (Selected, SelectedTo, from) = (Selected + 1, window.Offset + end, end);
        }

        printer.Pass(from, to);
    }

    /// <summary>Returns where the line's part in this window ends.</summary>
    private int ContinueOpenLine(HeldLine line, Window window, ReadOnlySpan<FoundHit> marks)
    {
        int end = window.EndOfLine(window.From);
        line.Matches |= !marks.IsEmpty && marks[0].Index < end;
        line.Append(window, window.From, end, printer.HitsIn(window, window.From, end), cursor.At(window.From));
        if (window.IsLast || window.Text[end - 1] == '\n')
        {
            _open = null;
            if (line.Matches != settings.Inverts && !IsFull)
            {
                printer.Select(line);
                (Selected, SelectedTo) = (Selected + 1, line.End);
            }
            else
            {
                printer.Pass(line);
            }
        }

        return end;
    }
}
