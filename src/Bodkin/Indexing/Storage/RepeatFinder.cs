namespace Bodkin.Indexing.Storage;

/// <summary>
/// Finds the maximal repeats that start with one gram, given its places. The places are followed together until they differ,
/// which ends a repeat, and then split by their next byte. A set whose places all follow the same byte is dropped: whatever it
/// shares can grow to the left. So the work is in proportion to the places reported, except in a run such as <c>ababab…</c>,
/// where each split would part just one place from the rest. A run's places are sorted by how far it goes on instead.
/// </summary>
internal sealed class RepeatFinder(IndexText text, DocumentTable table, int gram, RepeatList found)
{
    // What stands before a document's start and after its end. It is unlike every byte, and unlike itself.
    private const int Edge = 256;

    private readonly Stack<(int From, int To, long Shared)> _sets = [];
    private readonly int[] _befores = new int[Edge + 1];
    private Place[] _places = [];

    public void Follow(Span<long> positions)
    {
        _places = _places.Length < positions.Length ? new Place[positions.Length] : _places;
        positions.Sort();
        int count = 0;
        foreach (long position in positions)
        {
            if (table.At(position) is { IsLive: true } document && position + gram <= document.End)
            {
                _places[count++] = new(position, document.End, position == document.Start ? Edge : text[position - 1]);
            }
        }

        _sets.Push((0, count, gram));
        while (_sets.TryPop(out var set))
        {
            Follow(set.From, set.To, set.Shared);
        }
    }

    private static bool DifferBefore(ReadOnlySpan<Place> places)
    {
        foreach (ref readonly var place in places)
        {
            if (place.Before != places[0].Before || place.Before == Edge)
            {
                return places.Length > 1;
            }
        }

        return false;
    }

    private static void SortByKey(Span<Place> places) =>
        places.Sort(static (a, b) => a.Key != b.Key ? b.Key.CompareTo(a.Key) : a.Position.CompareTo(b.Position));

    /// <summary>Takes all places of a string, in the order of the text.</summary>
    private void Follow(int from, int to, long shared)
    {
        var places = _places.AsSpan(from..to);
        if (!DifferBefore(places))
        {
            return;
        }

        long length = Extend(places, shared);
        long gap = long.MaxValue;
        for (int index = 1; index < places.Length; index++)
        {
            gap = Math.Min(gap, places[index].Position - places[index - 1].Position);
        }

        if (gap > 0 && gap <= length / 2)
        {
            FollowRuns(from, to, length, period: gap);
            return;
        }

        Report(places, length);
        Split(from, to, length);
    }

    /// <summary>Steps double, so that two places that agree for long cost little when a third soon differs.</summary>
    private long Extend(ReadOnlySpan<Place> places, long length)
    {
        for (long step = 64; ; step *= 2)
        {
            long more = Math.Min(step, places[0].End - places[0].Position - length);
            for (int index = 1; index < places.Length && more > 0; index++)
            {
                long start = places[index].Position + length;
                more = text.CommonLength(places[0].Position + length, start, Math.Min(more, places[index].End - start));
            }

            length += more;
            if (more < step)
            {
                return length;
            }
        }
    }

    /// <summary>
    /// Parts places by the byte after a length. Returns whether one is alone in that, and in the byte before it.
    /// </summary>
    private bool Split(int from, int to, long length)
    {
        foreach (ref var place in _places.AsSpan(from..to))
        {
            place.Key = place.Position + length < place.End ? text[place.Position + length] : Edge;
        }

        SortByKey(_places.AsSpan(from..to));
        bool hasLoner = false;
        for (int end; from < to; from = end)
        {
            end = _places[from].Key == Edge ? from + 1 : EndOfKey(from, to);
            if (end - from > 1)
            {
                _sets.Push((from, end, length + 1));
            }
            else
            {
                hasLoner |= IsAloneBefore(_places[from]);
            }
        }

        return hasLoner;
    }

    /// <summary>
    /// Two places in runs of one period share as much as the shorter run has left, and more only if both have the same left.
    /// A stretch that overlaps itself by half or more is reported only if one of its places lies in no longer repeat.
    /// </summary>
    private void FollowRuns(int from, int to, long length, long period)
    {
        for (int index = to - 1; index >= from; index--)
        {
            ref var place = ref _places[index];
            long end = place.Position + length;
            place.Key = index + 1 < to && _places[index + 1].Position == place.Position + period
                ? _places[index + 1].Key + period
                : length + text.CommonLength(end - period, end, place.End - end);
        }

        SortByKey(_places.AsSpan(from..to));
        _befores.AsSpan().Clear();
        long longest = _places[from].Key;
        for (int start = from, end; start < to; start = end)
        {
            long left = _places[start].Key;
            end = EndOfKey(start, to);
            foreach (ref readonly var place in _places.AsSpan(start..end))
            {
                _befores[place.Before]++;
            }

            bool differBefore = _befores[Edge] > 0 || _befores[_places[from].Before] < end - from;
            bool oneGoesOn = start == from + 1 && IsAloneBefore(_places[from]);
            if (start == from)
            {
                _sets.Push((start, end, left));
            }
            else if (Split(start, end, left) || oneGoesOn || (differBefore && left > longest - period))
            {
                Report(_places.AsSpan(from..end), left);
            }
        }
    }

    private bool IsAloneBefore(Place place) => place.Before == Edge || _befores[place.Before] == 1;

    private int EndOfKey(int from, int to)
    {
        int end = from + 1;
        while (end < to && _places[end].Key == _places[from].Key)
        {
            end++;
        }

        return end;
    }

    private void Report(ReadOnlySpan<Place> places, long length)
    {
        if (found.Add(places[0].Position, length, places.Length) is { } positions)
        {
            for (int index = 0; index < places.Length; index++)
            {
                positions[index] = places[index].Position;
            }
        }
    }

    /// <param name="Position">Where the gram is.</param>
    /// <param name="End">Where its document ends.</param>
    /// <param name="Before">The byte before it.</param>
    private record struct Place(long Position, long End, int Before)
    {
        /// <summary>What the places are being sorted by.</summary>
        public long Key { get; set; }
    }
}
