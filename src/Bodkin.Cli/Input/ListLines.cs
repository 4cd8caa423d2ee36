namespace Bodkin.Cli.Input;

/// <summary>A line of a list, without its line end. Lines are numbered from 1, blank ones included.</summary>
internal readonly ref struct ListLine(ReadOnlySpan<byte> text, int number)
{
    public ReadOnlySpan<byte> Text { get; } = text;

    public int Number { get; } = number;
}

/// <summary>Enumerates the lines of a list that are not blank. They end with LF or CRLF, or with CR too where asked.</summary>
internal ref struct ListLines(ReadOnlySpan<byte> text, bool crEndsLines)
{
    private ReadOnlySpan<byte> _rest = text;
    private int _number;

    public ListLine Current { get; private set; }

    public readonly ListLines GetEnumerator() => this;

    public bool MoveNext()
    {
        while (!_rest.IsEmpty)
        {
            int end = crEndsLines ? _rest.IndexOfAny((byte)'\n', (byte)'\r') : _rest.IndexOf((byte)'\n');
            // A file that was converted to CRLF twice has several CRs there.
            var line = (end < 0 ? _rest : _rest[..end]).TrimEnd((byte)'\r');
            _rest = end < 0 ? [] : _rest[(end + 1)..];
            _number++;
            // Lists that were joined with cat have a mark at the start of each part.
            line = line is [0xEF, 0xBB, 0xBF, .. var unmarked] ? unmarked : line;
            if (!line.IsEmpty)
            {
                Current = new ListLine(line, _number);
                return true;
            }
        }

        return false;
    }
}
