using System.Buffers;

namespace Bodkin.Sequences;

/// <summary>Reads the records of a FASTA or FASTQ stream, one at a time. The first record settles the format.</summary>
/// <remarks>
/// Lines may be wrapped, and may end with LF, CRLF or CR. A sequence holds ASCII letters and <c>-.*</c>; spaces and tabs in it
/// are dropped. A record is held whole in memory, and can take 2,000,000,000 bytes, of which its header 16 MiB.
/// The stream is left open.
/// </remarks>
public sealed class SequenceReader
{
    internal const int MostRecordBytes = 2_000_000_000;
    private const int LongestHeader = 1 << 24;

    private static readonly SearchValues<byte> Residues = Where(code => char.IsAsciiLetter(code) || code is '-' or '.' or '*');
    private static readonly SearchValues<byte> QualityMarks = Where(code => code is >= '!' and <= '~');
    private static readonly SearchValues<byte> HeaderText = Where(code => code is not ('\n' or '\r' or '\0'));

    private readonly LineCursor _text;
    private SequenceBatch? _single;
    private int _mark;

    // Of the record at hand: how much had been copied before its bases, their lines so far, and whether one is unfinished.
    private long _beforeBases;
    private long _lines;
    private bool _isInLine;

    private SequenceReader(Stream stream) => _text = new LineCursor(stream);

    /// <summary>The number of the line of the latest header.</summary>
    internal long HeaderLine { get; private set; }

    /// <inheritdoc cref="LineCursor.HasFailed"/>
    internal bool HasFailed => _text.HasFailed;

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
        (_single ??= new SequenceBatch(MostRecordBytes)).Clear();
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
        ReadBases(batch, long.MaxValue);
        int qualities = batch.Length;
        ReadQualities(batch);
        batch.Finish(bases, qualities, HeaderLine);
        return true;
    }

    /// <summary>Appends the next record's header. <see cref="ReadBases"/> must follow.</summary>
    internal bool TryReadHeader(SequenceBatch batch)
    {
        if (!SkipToHeader())
        {
            return false;
        }

        HeaderLine = _text.Line;
        int header = batch.Length;
        CopyRestOfLine(batch);
        (_beforeBases, _lines) = (_text.Copied, 0);
        return batch.From(header).ContainsAnyExcept(" \t"u8) ? true : throw Malformed(HeaderLine, "the record has no name");
    }

    /// <summary>
    /// Passes on up to so many more bases, and says whether those were the last. Then <see cref="ReadQualities"/> must follow.
    /// </summary>
    internal bool ReadBases(IByteSink into, long most)
    {
        long until = _text.Copied + Math.Min(most, long.MaxValue - _text.Copied);
        int stop = _mark == '>' ? '>' : '+';
        while (_text.Peek() is var next && (_isInLine || (next != stop && next != LineCursor.End)))
        {
            if (next == '@' && _mark == '@' && !_isInLine)
            {
                throw Malformed(_text.Line, "a new record starts before the '+' line of the last");
            }

            _isInLine = !CopyLine(Residues, into, until, "a sequence");
            if (_isInLine)
            {
                return false;
            }

            _lines++;
        }

        return true;
    }

    /// <summary>Passes on the rest of a FASTQ record. In FASTA there is none.</summary>
    internal void ReadQualities(IByteSink? into)
    {
        if (_mark != '@')
        {
            return;
        }

        long count = _text.Copied - _beforeBases;
        if (!_text.Skip('+'))
        {
            throw Malformed(HeaderLine, "the file ends before this record's '+' line");
        }

        CopyRestOfLine(null);
        (long start, long line) = (_text.Copied, _text.Line);

        // Qualities can start with '@', so only their number tells where they end.
        for (bool mayGoOn = true; mayGoOn && _text.Copied - start < count && _text.Peek() != LineCursor.End; mayGoOn = _lines > 1)
        {
            if (!CopyLine(QualityMarks, into, start + (2 * count) + ushort.MaxValue, "qualities"))
            {
                throw Malformed(line, $"far too many qualities for {count} bases");
            }
        }

        if (_text.Copied - start != count)
        {
            throw Malformed(line, $"{_text.Copied - start} qualities for {count} bases");
        }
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

    private void CopyRestOfLine(SequenceBatch? batch)
    {
        long until = _text.Copied + LongestHeader;
        Copy(HeaderText, batch, until + 1);
        if (!_text.SkipLineEnd() || _text.Copied > until)
        {
            throw _text.Copied > until
                ? Malformed(HeaderLine, $"the header passes the limit of {LongestHeader} bytes")
                : Unexpected("a header");
        }
    }

    /// <summary>Returns false if it stops short of the line's end, since the cursor has copied as much as it should.</summary>
    private bool CopyLine(SearchValues<byte> wanted, IByteSink? into, long until, string part)
    {
        for (Copy(wanted, into, until); _text.Copied < until; Copy(wanted, into, until))
        {
            if (_text.SkipLineEnd())
            {
                return true;
            }

            if (!SkipSpace())
            {
                throw Unexpected(part);
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(SearchValues<byte> wanted, IByteSink? into, long until)
    {
        if (!_text.TryCopy(wanted, into, until))
        {
            throw Malformed(_text.Line, $"the record passes the limit of {into!.MostRecordBytes} bytes");
        }
    }

    private bool SkipSpace() => _text.Skip(' ') || _text.Skip('\t');

    private InvalidDataException Unexpected(string part) => Malformed(_text.Line, $"{Show(_text.Peek())} cannot stand in {part}");
}
