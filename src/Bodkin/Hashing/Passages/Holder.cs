namespace Bodkin.Hashing.Passages;

/// <summary>
/// A document that holds a run, as it stands in the run's record: a head with the document and two flags, then its position, or
/// their number and all positions. That is two integers for each occurrence at most, so a record fits where its runs were.
/// </summary>
internal readonly ref struct Holder(ReadOnlySpan<int> record)
{
    private const int RepeatsFlag = 1;
    private const int LastFlag = 2;

    private readonly ReadOnlySpan<int> _record = record;

    /// <summary>False after the last holder.</summary>
    public bool Exists => !_record.IsEmpty;

    public int Document => _record[0] >> 2;

    public ReadOnlySpan<int> Positions => Repeats ? _record.Slice(2, _record[1]) : _record.Slice(1, 1);

    public Holder Next => new((_record[0] & LastFlag) != 0 ? [] : _record[(Repeats ? 2 + _record[1] : 2)..]);

    private bool Repeats => (_record[0] & RepeatsFlag) != 0;

    /// <summary>Returns how many integers it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<int> record, int document, ReadOnlySpan<int> positions, bool isLast)
    {
        int head = (document << 2) | (isLast ? LastFlag : 0);
        if (positions.Length == 1)
        {
            (record[0], record[1]) = (head, positions[0]);
            return 2;
        }

        (record[0], record[1]) = (head | RepeatsFlag, positions.Length);
        positions.CopyTo(record[2..]);
        return 2 + positions.Length;
    }
}
