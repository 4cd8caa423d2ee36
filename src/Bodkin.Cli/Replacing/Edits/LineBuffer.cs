namespace Bodkin.Cli.Replacing.Edits;

/// <summary>Bytes that a diff holds until it knows what to do with them, with a count of their line ends.</summary>
internal sealed class LineBuffer
{
    // A changed line is held five times over, here and in its hunk.
    private const int MostBytes = 256 << 20;

    private byte[] _bytes = [];
    private int _length;

    public ReadOnlySpan<byte> Text => _bytes.AsSpan(0, _length);

    public int LineEnds { get; private set; }

    public bool EndsInsideLine => Text is [.., not (byte)'\n'];

    public void Append(ReadOnlySpan<byte> text)
    {
        if (text.Length > _bytes.Length - _length)
        {
            long needed = (long)_length + text.Length;
            Array.Resize(ref _bytes, needed <= MostBytes
                ? (int)Math.Min(2 * needed, MostBytes)
                : throw new InvalidDataException("has lines longer than the 256 MiB that --diff can hold"));
        }

        text.CopyTo(_bytes.AsSpan(_length));
        _length += text.Length;
        LineEnds += text.Count((byte)'\n');
    }

    /// <summary>The first lines, or all if there are fewer.</summary>
    public ReadOnlySpan<byte> FirstLines(int count)
    {
        int length = 0;
        for (int line = 0; line < Math.Min(count, LineEnds); line++)
        {
            length += Text[length..].IndexOf((byte)'\n') + 1;
        }

        return count > LineEnds ? Text : Text[..length];
    }

    /// <summary>Drops whole lines from the front until this many line ends are left.</summary>
    public void KeepLast(int lineEnds)
    {
        int start = _length;
        for (int line = 0; line <= lineEnds; line++)
        {
            start = Text[..start].LastIndexOf((byte)'\n');
        }

        Text[(start + 1)..].CopyTo(_bytes);
        (_length, LineEnds) = (_length - start - 1, lineEnds);
    }

    /// <summary>Removes what follows the last line end, and returns it. It is valid until the next append.</summary>
    public ReadOnlySpan<byte> TakeOpenLine()
    {
        ReadOnlySpan<byte> open = Text[(Text.LastIndexOf((byte)'\n') + 1)..];
        _length -= open.Length;
        return open;
    }

    public void Clear() => (_length, LineEnds) = (0, 0);
}
