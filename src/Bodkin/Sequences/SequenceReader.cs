using System.Buffers;

namespace Bodkin.Sequences;

/// <summary>Reads the records of a FASTA or FASTQ stream, one at a time. The first record settles the format.</summary>
/// <remarks>
/// Lines may be wrapped, and may end with LF, CRLF or CR. A sequence holds ASCII letters and <c>-.*</c>; spaces and tabs in it
/// are dropped. A record is held whole in memory, and can take 2,000,000,000 bytes. The stream is left open.
/// </remarks>
public sealed class SequenceReader
{
    private static readonly SearchValues<byte> Residues = Where(code => char.IsAsciiLetter(code) || code is '-' or '.' or '*');
    private static readonly SearchValues<byte> QualityMarks = Where(code => code is >= '!' and <= '~');
    private static readonly SearchValues<byte> HeaderText = Where(code => code is not ('\n' or '\r' or '\0'));

    private readonly LineCursor _text;
    private SequenceBatch? _single;
    private int _mark;
    private long _headerLine;

    // Where the unfinished record's bases start in its batch, and their number once they are all read.
    private (int Start, long? Count)? _unfinished;

    private SequenceReader(Stream stream) => _text = new LineCursor(stream);

    /// <summary>Creates a reader of plain, unpacked text.</summary>
    public static SequenceReader Create(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new SequenceReader(stream);
    }

    /// <summary>Reads the next record, or returns false at the end.</summary>
    /// <exception cref="InvalidDataException">
    /// The record is malformed or too large. The message starts with the line's number.
    /// </exception>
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
        if (!TryReadHeader(batch))
        {
            return false;
        }

        int bases = batch.Length;
        _unfinished = (bases, null);
        int count = (int)ReadBody(batch, batch);
        batch.Finish(bases, bases + count, _headerLine);
        _unfinished = null;
        return true;
    }

    /// <summary>If the stream failed inside a record, as a cut archive does, makes a record of the part that was read.</summary>
    internal void KeepCutRecord(SequenceBatch batch)
    {
        if (_text.HasFailed && _unfinished is var (start, count))
        {
            batch.Finish(start, (int)(start + count ?? batch.Length), _headerLine);
        }
    }

    /// <summary>Appends the next record's header. <see cref="ReadBody"/> must follow.</summary>
    internal bool TryReadHeader(SequenceBatch batch)
    {
        if (!SkipToHeader())
        {
            return false;
        }

        _headerLine = _text.Line;
        int header = batch.Length;
        CopyRestOfLine(batch);
        return batch.From(header).ContainsAnyExcept(" \t"u8) ? true : throw Malformed(_headerLine, "the record has no name");
    }

    /// <summary>Passes on the rest of the record without holding it, and returns the number of bases.</summary>
    internal long ReadBody(IByteSink bases, IByteSink? qualities)
    {
        long start = _text.Copied, lines = 0;
        for (int stop = _mark == '>' ? '>' : '+'; _text.Peek() is var next && next != stop && next != LineCursor.End; lines++)
        {
            if (next == '@' && _mark == '@')
            {
                throw Malformed(_text.Line, "a new record starts before the '+' line of the last");
            }

            CopyLine(Residues, bases, "a sequence");
        }

        long count = _text.Copied - start;
        if (_mark == '@')
        {
            _unfinished = _unfinished is var (first, _) ? (first, count) : null;
            ReadQualities(qualities, count, isWrapped: lines > 1);
        }

        return count;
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

    private void ReadQualities(IByteSink? into, long count, bool isWrapped)
    {
        if (!_text.Skip('+'))
        {
            throw Malformed(_headerLine, "the file ends before this record's '+' line");
        }

        CopyRestOfLine(null);
        (long start, long line) = (_text.Copied, _text.Line);

        // Qualities can start with '@', so only their number tells where they end.
        for (bool mayGoOn = true; mayGoOn && _text.Copied - start < count && _text.Peek() != LineCursor.End; mayGoOn = isWrapped)
        {
            CopyLine(QualityMarks, into, "qualities");
        }

        if (_text.Copied - start != count)
        {
            throw Malformed(line, $"{_text.Copied - start} qualities for {count} bases");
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

    private void CopyLine(SearchValues<byte> wanted, IByteSink? into, string part)
    {
        for (Copy(wanted, into); !_text.SkipLineEnd(); Copy(wanted, into))
        {
            if (!SkipSpace())
            {
                throw Unexpected(part);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(SearchValues<byte> wanted, IByteSink? into)
    {
        if (!_text.TryCopy(wanted, into))
        {
            throw Malformed(_text.Line, $"the record passes the limit of {SequenceBatch.MostRecordBytes} bytes");
        }
    }

    private bool SkipSpace() => _text.Skip(' ') || _text.Skip('\t');

    private InvalidDataException Unexpected(string part) => Malformed(_text.Line, $"{Show(_text.Peek())} cannot stand in {part}");
}
