using Bodkin.Engines;

namespace Bodkin.Indexing.Storage;

/// <summary>
/// The repeats of some lengths, cut back to whole characters, and put in order once all are known. If they outgrow their room,
/// only those that come first are kept, and <see cref="Rest"/> takes the others.
/// </summary>
internal sealed class RepeatList(IndexText text, (long Least, long Most) lengths, long room)
{
    // Other repeats are looked up again when their turn comes, so that their places need no memory until then.
    private const int FewPlaces = 8;
    private const int LongRepeat = 1 << 16;

    // An entry in a list that doubles, and the header of its array.
    private const int BytesPerEntry = 128;

    private readonly List<Entry> _entries = [];
    private long _used;

    // The list takes the repeats after one passage, up to and including another.
    private Entry? _after;
    private Entry? _last;

    public IEnumerable<(long Length, long[] Positions)> InOrder(DocumentTable table)
    {
        Sort();
        return _entries
            .Where((entry, index) => index == 0 || Compare(_entries[index - 1], entry) != 0)
            .Select(entry => (entry.Length, PositionsOf(entry, table)));
    }

    /// <summary>An empty list for the repeats that this one had no room for, if there are any.</summary>
    public RepeatList? Rest() => _last is null ? null : new(text, lengths, room) { _after = _last };

    /// <summary>Takes a repeat by one of its places. Returns an array to fill with all of them, if they are to be kept.</summary>
    public long[]? Add(long position, long length, int count)
    {
        if (length < lengths.Least)
        {
            return null;
        }

        Span<byte> edge = stackalloc byte[(int)Math.Min(Odometer.LongestCharacter - 1, length)];
        text.CopyTo(position, edge);
        int head = edge.IndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is >= 0 and var start ? start : edge.Length;
        text.CopyTo(position + length - edge.Length, edge);
        long whole = length - head - Odometer.CutLength(edge);
        var entry = new Entry(position + head, whole, head, count, null);
        if (whole < lengths.Least || whole > lengths.Most || (_after is { } after && Compare(entry, after) <= 0))
        {
            return null;
        }

        lock (_entries)
        {
            if (_last is { } last && Compare(entry, last) > 0)
            {
                return null;
            }

            bool keepsPlaces = whole > LongRepeat || (whole == length && count <= FewPlaces);
            _entries.Add(entry = entry with { Positions = keepsPlaces ? new long[count] : null });
            if ((_used += SizeOf(entry)) > room)
            {
                KeepFirst();
            }
        }

        return entry.Positions;
    }

    private static long SizeOf(Entry entry) => BytesPerEntry + (sizeof(long) * (entry.Positions?.LongLength ?? 0));

    /// <summary>Repeats that differ only in a cut character have become equal. The one with most places has them all.</summary>
    private void Sort() => _entries.Sort((left, right) => Compare(left, right) is not 0 and var order
        ? order
        : (right.Count, left.Position).CompareTo((left.Count, right.Position)));

    /// <summary>Frees a quarter of the room, but keeps at least one repeat, so that every reading gets further.</summary>
    private void KeepFirst()
    {
        Sort();
        for (; _entries.Count > 1 && _used > room - (room / 4); _entries.RemoveAt(_entries.Count - 1))
        {
            _used -= SizeOf(_entries[^1]);
        }

        _last = _entries[^1] with { Positions = null };
    }

    private int Compare(Entry left, Entry right)
    {
        if (left.Length != right.Length)
        {
            return right.Length.CompareTo(left.Length);
        }

        long common = text.CommonLength(left.Position, right.Position, left.Length);
        return common == left.Length ? 0 : text[left.Position + common] - text[right.Position + common];
    }

    private long[] PositionsOf(Entry entry, DocumentTable table)
    {
        if (entry.Positions is { } kept)
        {
            return [.. kept.Select(position => position + entry.Head).Order()];
        }

        var passage = new PatternList<byte>(1, (int)entry.Length);
        text.CopyTo(entry.Position, passage.Append((int)entry.Length));
        long[] positions = [.. new Occurrences(text, table, passage).Locate().Select(occurrence => occurrence.Position)];
        return positions.Length > 1 ? positions : throw text.ShardAt(entry.Position).Damaged("its suffixes are out of order");
    }

    /// <param name="Position">One place of the whole characters.</param>
    /// <param name="Length">Their length.</param>
    /// <param name="Head">How many bytes were cut from the start.</param>
    /// <param name="Count">How many places there were before cutting.</param>
    /// <param name="Positions">Those places, if they are kept.</param>
    private readonly record struct Entry(long Position, long Length, int Head, int Count, long[]? Positions);
}
