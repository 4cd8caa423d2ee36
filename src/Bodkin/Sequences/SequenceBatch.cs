namespace Bodkin.Sequences;

/// <summary>Records end to end in one array that is used again and again.</summary>
internal sealed class SequenceBatch : IByteSink
{
    /// <summary>With its header and qualities. It leaves room for the small records before it in a batch.</summary>
    public const int MostRecordBytes = 2_000_000_000;

    private readonly List<Entry> _entries = [];
    private byte[] _bytes = [];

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
                entry.Line);
        }
    }

    private int FinishedLength => _entries.Count == 0 ? 0 : _entries[^1].End;

    public void Clear()
    {
        _entries.Clear();
        Length = 0;
    }

    /// <summary>Adds to the unfinished record, unless that takes it past the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAppend(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _bytes.Length - Length && !TryGrow(bytes.Length))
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
    public void Finish(int bases, int qualities, long line) =>
        _entries.Add(new Entry(FinishedLength, bases, qualities, Length, line));

    private bool TryGrow(int more)
    {
        long most = Math.Min(Array.MaxLength, (long)FinishedLength + MostRecordBytes);
        long needed = (long)Length + more;
        if (needed > most)
        {
            return false;
        }

        // Pages that are never written cost nothing, so large steps are cheaper than many copies.
        byte[] larger =
            GC.AllocateUninitializedArray<byte>((int)Math.Min(most, Math.Max(4096, (needed < 1 << 26 ? 8 : 2) * needed)));
        From(0).CopyTo(larger);
        _bytes = larger;
        return true;
    }

    private readonly record struct Entry(int Header, int Bases, int Qualities, int End, long Line);
}
