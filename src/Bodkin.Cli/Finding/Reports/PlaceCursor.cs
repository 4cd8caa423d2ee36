using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>A line number, from 1, and an offset into the file as stored. Each is right only if the settings need it.</summary>
internal readonly record struct Place(long Line, long Offset);

/// <summary>
/// Tells the place of an index in the current window, at a cost in proportion to the distance from the last one asked.
/// </summary>
internal sealed class PlaceCursor(FindSettings settings, TextEncoding encoding, int markLength)
{
    private readonly bool _countsLines = settings.NeedsLineNumbers;
    private readonly bool _measures = settings.NeedsOffsets && !encoding.IsUtf8;
    private Window _window = null!;
    private long _firstLine = 1;
    private int _index;
    private long _line;
    private long _offset = markLength;

    public void Enter(Window window) => (_window, _index, _line) = (window, window.From, _firstLine);

    public Place At(int index)
    {
        if (_countsLines || _measures)
        {
            int sign = index >= _index ? 1 : -1;
            var between = _window.Text[Math.Min(index, _index)..Math.Max(index, _index)];
            _line += _countsLines ? sign * between.Count((byte)'\n') : 0;
            _offset += _measures ? sign * encoding.StoredLength(between) : 0;
            _index = index;
        }

        return new Place(_line, _measures ? _offset : markLength + _window.Offset + index);
    }

    /// <summary>
    /// The place of the body's last line, which starts at the index. Its number comes from the count made while scanning.
    /// </summary>
    public Place AtLastLine(int index)
    {
        if (_countsLines && !_measures)
        {
            (_index, _line) = (index, _firstLine + _window.CountLineEnds());
        }

        return At(index);
    }

    public void Leave()
    {
        if (!_window.IsLast)
        {
            _firstLine += _countsLines ? _window.CountLineEnds() : 0;
            _offset = _measures ? At(_window.To).Offset : 0;
        }
    }
}
