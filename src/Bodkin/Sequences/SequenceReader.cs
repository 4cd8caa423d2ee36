using System.Buffers;

namespace Bodkin.Sequences;

/// <summary>Reads the records of a FASTA or FASTQ stream, one at a time. The first record settles the format.</summary>
/// <remarks>
/// Lines may be wrapped, and may end with LF, CRLF or CR. A sequence holds ASCII letters and <c>-.*</c>; spaces and tabs in it are
/// dropped. A record is held whole in memory, and can take 2,000,000,000 bytes. The stream is left open.
/// </remarks>
public sealed class SequenceReader
{
    private static readonly SearchValues<byte> Residues = Where(code => char.IsAsciiLetter(code) || code is '-' or '.' or '*');
    private static readonly SearchValues<byte> QualityMarks = Where(code => code is >= '!' and <= '~');
    private static readonly SearchValues<byte> HeaderText = Where(code => code is not ('\n' or '\r' or '\0'));

    private readonly LineCursor _text;
    private SequenceBatch? _single;
    private int _mark;

    /// <summary>Creates a reader of plain, unpacked text.</summary>
    public SequenceReader(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        _text = new LineCursor(stream);
    }

    /// <summary>Reads the next record, or returns false at the end.</summary>
    /// <exception cref="InvalidDataException">The record is malformed or too large. The message starts with the line's number.</exception>
    public bool TryRead(out SequenceRecord record)
    {
        (_single ??= new SequenceBatch()).Clear();
        bool found = TryReadInto(_single);
        record = found ? _single[0] : default;
        return found;
    }

    /// <summary>Adds the next record to the batch. After a failure the batch still has its earlier records.</summary>
    internal bool TryReadInto(SequenceBatch batch)
    {
        if (!SkipToHeader())
        {
            return false;
        }

        long line = _text.Line;
        int header = batch.Length;
        CopyRestOfLine(batch);
        if (!batch.From(header).ContainsAnyExcept(" \t"u8))
        {
            throw Malformed(line, "the record has no name");
        }

        int bases = batch.Length, lines = 0;
        for (int stop = _mark == '>' ? '>' : '+'; _text.Peek() is var next && next != stop && next != LineCursor.End;)
        {
            if (next == '@' && _mark == '@')
            {
                throw Malformed(_text.Line, "a new record starts before the '+' line of the last");
            }

            CopyLine(Residues, batch, "a sequence");
            lines++;
        }

        int qualities = batch.Length;
        if (_mark == '@')
        {
            ReadQualities(batch, qualities - bases, isWrapped: lines > 1, line);
        }

        batch.Finish(bases, qualities, line);
        return true;
    }

    private static SearchValues<byte> Where(Func<char, bool> test) =>
        SearchValues.Create([.. Enumerable.Range(0, 256).Where(code => test((char)code)).Select(code => (byte)code)]);

    private static InvalidDataException Malformed(long line, string cause) => new($"line {line}: {cause}");

    private static string Show(int code) => code is > ' ' and <= '~' ? $"'{(char)code}'" : $"byte 0x{code:X2}";

    private bool SkipToHeader()
    {
        if (_mark == 0 && _text.Skip(0xEF) && !(_text.Skip(0xBB) && _text.Skip(0xBF)))
        {
            throw Malformed(1, "this is neither FASTA nor FASTQ");
        }

        while (_text.Peek() != LineCursor.End && (_text.SkipLineEnd() || SkipSpace()))
        {
        }

        int next = _text.Peek();
        if (next == LineCursor.End)
        {
            return false;
        }

        if (_mark == 0)
        {
            _mark = next is '>' or '@' ? next
                : throw Malformed(_text.Line, $"this is neither FASTA nor FASTQ: it starts with {Show(next)}, not '>' or '@'");
        }

        return _text.Skip(_mark) ? true : throw Malformed(_text.Line, $"a FASTQ record must start with '@', not {Show(next)}");
    }

    private void ReadQualities(SequenceBatch batch, int count, bool isWrapped, long headerLine)
    {
        if (!_text.Skip('+'))
        {
            throw Malformed(headerLine, "the file ends before this record's '+' line");
        }

        CopyRestOfLine(null);
        int start = batch.Length;
        long line = _text.Line;

        // Qualities can start with '@', so only their number tells where they end.
        for (bool mayGoOn = true; mayGoOn && batch.Length - start < count && _text.Peek() != LineCursor.End; mayGoOn = isWrapped)
        {
            CopyLine(QualityMarks, batch, "qualities");
        }

        if (batch.Length - start != count)
        {
            throw Malformed(line, $"{batch.Length - start} qualities for {count} bases");
        }
    }

    private void CopyRestOfLine(SequenceBatch? batch)
    {
        Copy(HeaderText, batch);
        if (!_text.SkipLineEnd())
        {
            throw Unexpected("a header");
        }
    }

    private void CopyLine(SearchValues<byte> wanted, SequenceBatch batch, string part)
    {
        for (Copy(wanted, batch); !_text.SkipLineEnd(); Copy(wanted, batch))
        {
            if (!SkipSpace())
            {
                throw Unexpected(part);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(SearchValues<byte> wanted, SequenceBatch? batch)
    {
        if (!_text.TryCopy(wanted, batch))
        {
            throw Malformed(_text.Line, $"the record passes the limit of {SequenceBatch.MostRecordBytes} bytes");
        }
    }

    private bool SkipSpace() => _text.Skip(' ') || _text.Skip('\t');

    private InvalidDataException Unexpected(string part) => Malformed(_text.Line, $"{Show(_text.Peek())} cannot stand in {part}");
}
