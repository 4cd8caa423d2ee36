namespace Bodkin.Sequences;

/// <summary>Records end to end in one array that is used again and again.</summary>
/// <param name="mostRecordBytes">With header and qualities. An array must have room for small records before it.</param>
internal sealed class SequenceBatch(int mostRecordBytes) : IByteSink
{
    private readonly List<Entry> _entries = [];
    private byte[] _bytes = [];

    // How far the unfinished record can go in the array, within its limit.
    private int _end;

    public int MostRecordBytes => mostRecordBytes;

    public int Count => _entries.Count;

    /// <summary>The bytes in use, those of an unfinished record included.</summary>
    public int Length { get; private set; }

    public SequenceRecord this[int index]
    {
        get
        {
            var entry = _entries[index];
            return new SequenceRecord(
                _bytes.AsSpan(entry.Header..entry.Bases).Trim(" \t"u8),
                _bytes.AsSpan(entry.Bases..entry.Qualities),
                _bytes.AsSpan(entry.Qualities..entry.End),
                entry.Line)
            {
                Offset = entry.Offset,
                Cut = entry.Cut,
            };
        }
    }

    private int FinishedLength => _entries.Count == 0 ? 0 : _entries[^1].End;

    public void Clear()
    {
        _entries.Clear();
        (Length, _end) = (0, Math.Min(_bytes.Length, mostRecordBytes));
    }

    /// <summary>Adds to the unfinished record, unless that takes it past the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppend(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _end - Length && !TryGrow(bytes.Length))
        {
            return false;
        }

        bytes.CopyTo(_bytes.AsSpan(Length));
        Length += bytes.Length;
        return true;
    }

    /// <summary>What was appended from there on.</summary>
    public ReadOnlySpan<byte> From(int start) => _bytes.AsSpan(start..Length);

    /// <summary>Makes a record of all that was appended since the last, given where its second and third parts start.</summary>
    public void Finish(int bases, int qualities, long line, long offset = 0, int cut = 0) =>
        _entries.Add(new Entry(FinishedLength, bases, qualities, Length, line, offset, cut));

    private bool TryGrow(int more)
    {
        long most = Math.Min(Array.MaxLength, (long)FinishedLength + mostRecordBytes);
        long needed = (long)Length + more;
        if (needed > most)
        {
            return false;
        }

        if (needed > _bytes.Length)
        {
            // Pages that are never written cost nothing, so large steps are cheaper than many copies.
            byte[] larger =
                GC.AllocateUninitializedArray<byte>((int)Math.Min(most, Math.Max(4096, (needed < 1 << 26 ? 8 : 4) * needed)));
            From(0).CopyTo(larger);
            _bytes = larger;
        }

        _end = (int)Math.Min(most, _bytes.Length);
        return true;
    }

    private readonly record struct Entry(int Header, int Bases, int Qualities, int End, long Line, long Offset, int Cut);
}
