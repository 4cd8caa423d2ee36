using Bodkin.Engines;

namespace Bodkin.Indexing.Storage;

/// <summary>The repeats of an index, cut back to whole characters, and put in order once all are known.</summary>
internal sealed class RepeatList
{
    // Every repeat starts with a gram. A longer one is dearer to compare, and a shorter one starts more repeats that are too
    // short.
    private const int LongestGram = 256;

    // Other repeats are looked up again when their turn comes, so that their places need no memory until then.
    private const int FewPlaces = 8;
    private const int LongRepeat = 1 << 16;

    // Enough jobs to keep threads busy and a progress bar moving, though each starts with a search of every shard.
    private const int MostJobs = 256;
    private const int LeastShare = 16;

    private readonly IndexText _text;
    private readonly long _minLength;
    private readonly List<Entry> _entries = [];

    private RepeatList(IndexText text, long minLength) => (_text, _minLength) = (text, minLength);

    /// <summary>Each repeat's length and ascending positions: longest first, and then in the order of their bytes.</summary>
    public static IEnumerable<(long Length, long[] Positions)> Find(
        IndexText text, DocumentTable table, long minLength, int threads = 1, Action<long>? progress = null)
    {
        var list = new RepeatList(text, minLength);
        list.Gather(table, threads, progress);

        // Repeats that differ only in a cut character have become equal. The one with most places has them all.
        var entries = list._entries;
        entries.Sort((left, right) => list.Compare(left, right) is not 0 and var order
            ? order
            : (right.Count, left.Position).CompareTo((left.Count, right.Position)));
        for (int index = 0; index < entries.Count; index++)
        {
            if (index == 0 || list.Compare(entries[index - 1], entries[index]) != 0)
            {
                yield return (entries[index].Length, list.PositionsOf(entries[index], table));
            }
        }
    }

    /// <summary>Takes a repeat by one of its places. Returns an array to fill with all of them, if they are to be kept.</summary>
    public long[]? Add(long position, long length, int count)
    {
        if (length < _minLength)
        {
            return null;
        }

        Span<byte> edge = stackalloc byte[(int)Math.Min(Odometer.LongestCharacter - 1, length)];
        _text.CopyTo(position, edge);
        int head = edge.IndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is >= 0 and var start ? start : edge.Length;
        _text.CopyTo(position + length - edge.Length, edge);
        long whole = length - head - Odometer.CutLength(edge);
        if (whole < _minLength)
        {
            return null;
        }

        bool keepsPlaces = whole > LongRepeat || (whole == length && count <= FewPlaces);
        long[]? positions = keepsPlaces ? new long[count] : null;
        lock (_entries)
        {
            _entries.Add(new(position + head, whole, head, count, positions));
        }

        return positions;
    }

    /// <summary>Each job takes the grams between two suffixes of the largest shard.</summary>
    private void Gather(DocumentTable table, int threads, Action<long>? progress)
    {
        int gram = (int)Math.Min(_minLength, LongestGram);
        var sources = GramSource.AllOf(_text, gram);
        if (sources.MaxBy(source => source.Length) is not { } largest)
        {
            return;
        }

        int jobs = Math.Clamp(largest.Length / LeastShare, 1, MostJobs);
        Jobs.Run(jobs, threads, job =>
        {
            var groups = new GramGroups(sources, gram, job > 0 ? Bound(job) : [], job + 1 < jobs ? Bound(job + 1) : null);
            var finder = new RepeatFinder(_text, table, gram, this);
            for (List<long> positions = []; groups.Next(positions);)
            {
                finder.Follow(positions);
            }

            progress?.Invoke(groups.Size);
        });
        GC.KeepAlive(sources);

        byte[] Bound(int job) => largest.GramAt((int)((long)largest.Length * job / jobs), gram).ToArray();
    }

    private int Compare(Entry left, Entry right)
    {
        if (left.Length != right.Length)
        {
            return right.Length.CompareTo(left.Length);
        }

        long common = _text.CommonLength(left.Position, right.Position, left.Length);
        return common == left.Length ? 0 : _text[left.Position + common] - _text[right.Position + common];
    }

    private long[] PositionsOf(Entry entry, DocumentTable table)
    {
        if (entry.Positions is { } kept)
        {
            return [.. kept.Select(position => position + entry.Head).Order()];
        }

        var passage = new PatternList<byte>(1, (int)entry.Length);
        _text.CopyTo(entry.Position, passage.Append((int)entry.Length));
        long[] positions = [.. new Occurrences(_text, table, passage).Locate().Select(occurrence => occurrence.Position)];
        return positions.Length > 1 ? positions : throw _text.ShardAt(entry.Position).Damaged("its suffixes are out of order");
    }

    /// <param name="Position">One place of the whole characters.</param>
    /// <param name="Length">Their length.</param>
    /// <param name="Head">How many bytes were cut from the start.</param>
    /// <param name="Count">How many places there were before cutting.</param>
    /// <param name="Positions">Those places, if they are kept.</param>
    private readonly record struct Entry(long Position, long Length, int Head, int Count, long[]? Positions);
}
