using System.Text;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Replacing.Edits;

/// <summary>
/// Writes one file's hunks in the unified format. A hunk is held until it closes, because its header counts its lines.
/// </summary>
internal sealed class HunkWriter(OutputBuffer output, string path, bool isColored)
{
    private const int MostBytes = 1 << 30;

    // In a run of changed lines all the old come before all the new, so the new wait apart from the old and the context.
    private readonly LineQueue _body = new();
    private readonly LineQueue _added = new();
    private readonly List<(int BodyEnd, int AddedEnd)> _runs = [];
    private long _oldBefore;
    private long _newBefore;
    private int _oldCount;
    private int _newCount;
    private bool _hasWritten;

    public bool IsOpen => _oldCount > 0;

    /// <summary>Passes over unchanged lines between hunks.</summary>
    public void Skip(int lines) => (_oldBefore, _newBefore) = (_oldBefore + lines, _newBefore + lines);

    public void AddContext(ReadOnlySpan<byte> lines)
    {
        if (!lines.IsEmpty)
        {
            EndRun();
            int count = AddLines(_body, (byte)' ', lines);
            (_oldCount, _newCount) = (_oldCount + count, _newCount + count);
        }
    }

    public void AddChange(ReadOnlySpan<byte> oldLines, ReadOnlySpan<byte> newLines)
    {
        _oldCount += AddLines(_body, (byte)'-', oldLines);
        _newCount += AddLines(_added, (byte)'+', newLines);
    }

    public void Close()
    {
        if (!_hasWritten)
        {
            string name = Quote(path);
            WriteLine(OsText.GetBytes($"--- {name}"), "\e[1m"u8);
            WriteLine(OsText.GetBytes($"+++ {name}"), "\e[1m"u8);
            _hasWritten = true;
        }

        WriteLine(Encoding.ASCII.GetBytes($"@@ -{Range(_oldBefore, _oldCount)} +{Range(_newBefore, _newCount)} @@"), "\e[36m"u8);
        WriteBody();
        (_oldBefore, _newBefore, _oldCount, _newCount) = (_oldBefore + _oldCount, _newBefore + _newCount, 0, 0);
    }

    // An empty range is named by the line before it.
    private static string Range(long before, int count) =>
        count == 1 ? $"{before + 1}" : $"{before + Math.Min(count, 1)},{count}";

    /// <summary>A name that patch would cut short or misread goes in quotes, with the escapes of C.</summary>
    private static string Quote(string name) => !name.Any(letter => letter is <= ' ' or '"' or '\\')
        ? name
        : $"\"{string.Concat(name.Select(Escape))}\"";

    private static string Escape(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : letter < ' ' ? $"\\{Convert.ToString(letter, 8).PadLeft(3, '0')}" : $"{letter}";

    private int AddLines(LineQueue target, byte sign, ReadOnlySpan<byte> lines)
    {
        int count = 0;
        for (int end; !lines.IsEmpty; lines = lines[end..], count++)
        {
            end = lines.IndexOf((byte)'\n') is >= 0 and var found ? found + 1 : lines.Length;
            ReadOnlySpan<byte> note = lines[end - 1] == '\n' ? [] : "\n\\ No newline at end of file\n"u8;
            int length = 1 + end + note.Length;
            if (length > MostBytes - _body.Length - _added.Length)
            {
                throw new InvalidDataException("has a run of changes larger than the 1 GiB that --diff can hold");
            }

            Span<byte> line = target.Add(length);
            line[0] = sign;
            lines[..end].CopyTo(line[1..]);
            note.CopyTo(line[(1 + end)..]);
        }

        return count;
    }

    private void EndRun() => _runs.Add((_body.Length, _added.Length));

    private void WriteBody()
    {
        EndRun();
        (int body, int added) = (0, 0);
        foreach ((int bodyEnd, int addedEnd) in _runs)
        {
            WriteLines(_body, bodyEnd - body);
            WriteLines(_added, addedEnd - added);
            (body, added) = (bodyEnd, addedEnd);
        }

        _body.Clear();
        _added.Clear();
        _runs.Clear();
    }

    private void WriteLines(LineQueue queue, int length)
    {
        for (ReadOnlySpan<byte> lines; length > 0; length -= lines.Length)
        {
            lines = queue.Take(length);
            if (isColored || output.IsTerminal)
            {
                WriteStyled(lines[..^1]);
            }
            else
            {
                output.Write(lines);
            }
        }
    }

    private void WriteStyled(ReadOnlySpan<byte> lines)
    {
        foreach (Range range in lines.Split((byte)'\n'))
        {
            ReadOnlySpan<byte> line = output.IsTerminal && lines[range] is [.. var text, (byte)'\r'] ? text : lines[range];
            WriteLine(line, line[0] == '-' ? "\e[31m"u8 : line[0] == '+' ? "\e[32m"u8 : []);
        }
    }

    private void WriteLine(ReadOnlySpan<byte> line, ReadOnlySpan<byte> style)
    {
        style = isColored ? style : [];
        output.Write(style);
        output.WriteText(line);
        output.Write(style.IsEmpty ? "\n"u8 : "\e[m\n"u8);
    }
}
