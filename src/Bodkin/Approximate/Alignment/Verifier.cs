namespace Bodkin.Approximate.Alignment;

/// <summary>Measures the few places that a filter lets through: first where spans end, and on demand where they start.</summary>
internal sealed class Verifier<T>
    where T : unmanaged
{
    private readonly Diagonals _diagonals = new();
    private int[] _symbols = [];
    private int[] _boundaries = [];
    private int[] _reversed = [];

    /// <summary>Adds, in order, the ends in the range that pass and have a span within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindEnds(Query query, ReadOnlySpan<T> text, EndRange range, List<SpanEnd> ends)
    {
        if (!Screen.MayHaveSpan(query, text, range))
        {
            return;
        }

        ReadOnlySpan<int> pattern = query.Patterns[range.Pattern];
        int first = query.Alphabet.Snap(text, range.First);
        while (first <= range.Last && !query.PassesEnd(text, first))
        {
            if (first == range.Last)
            {
                return;
            }

            query.Alphabet.Read(text, ref first);
        }

        for (int start = query.Alphabet.Retreat(text, first, pattern.Length + query.Slack), count; start < range.Last; start++)
        {
            count = ReadLine(query, text, start, range.Last);
            start = _boundaries[count];
            if (start < first || count < pattern.Length - query.Slack)
            {
                continue;
            }

            int firstEnd = Math.Min(count, pattern.Length + query.Slack);
            while (firstEnd > pattern.Length - query.Slack && _boundaries[firstEnd - 1] >= first)
            {
                firstEnd--;
            }

            ReadOnlySpan<int> line = _symbols.AsSpan(0, count);
            ReadOnlySpan<int> distances = query.CountsEdits
                ? _diagonals.Edits(line, pattern, query.Sets, query.Limit, firstEnd, anchored: false)
                : _diagonals.Mismatches(line, pattern, query.Sets, query.Limit, firstEnd);
            for (int index = 0; index < distances.Length; index++)
            {
                if (distances[index] != Diagonals.TooFar && query.PassesEnd(text, _boundaries[firstEnd + index]))
                {
                    ends.Add(new SpanEnd(range.Pattern, _boundaries[firstEnd + index], distances[index]));
                }
            }
        }
    }

    /// <summary>The best passing span with this end that starts no earlier than the boundary <paramref name="floor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFindStart(Query query, ReadOnlySpan<T> text, SpanEnd end, int floor, out RankedSpan best)
    {
        ReadOnlySpan<int> pattern = query.Patterns[end.Pattern];
        if (!query.CountsEdits || end.Distance == 0)
        {
            // Only a span of the pattern's own length can have this distance.
            best = new RankedSpan(end.Distance, 0, query.Alphabet.Retreat(text, end.End, pattern.Length), end.End, end.Pattern);
            bool passes = best.Start >= floor && query.PassesStart(text, best.Start);
            if (passes || !query.CountsEdits)
            {
                return passes;
            }
        }

        int start = Math.Max(floor, query.Alphabet.Retreat(text, end.End, pattern.Length + query.Limit));
        int count = ReadLine(query, text, start, end.End);
        while (_boundaries[count] < end.End)
        {
            count = ReadLine(query, text, _boundaries[count] + 1, end.End);
        }

        Span<int> reversed = Buffers.Take(ref _reversed, pattern.Length);
        pattern.CopyTo(reversed);
        reversed.Reverse();
        _symbols.AsSpan(0, count).Reverse();

        // The cost grows with the square of the limit, and the end's own distance is nearly always the answer.
        return TryAlignBackwards(query, text, end, count, end.Distance, out best)
            || (end.Distance < query.Limit && TryAlignBackwards(query, text, end, count, query.Limit, out best));
    }

    private bool TryAlignBackwards(Query query, ReadOnlySpan<T> text, SpanEnd end, int count, int limit, out RankedSpan best)
    {
        int length = query.Patterns.LengthOf(end.Pattern);
        best = new RankedSpan(Diagonals.TooFar, 0, 0, 0, 0);
        if (count < length - limit)
        {
            return false;
        }

        ReadOnlySpan<int> symbols = _symbols.AsSpan(0, Math.Min(count, length + limit));
        ReadOnlySpan<int> distances = _diagonals.Edits(
            symbols, _reversed.AsSpan(0, length), query.Sets, limit, length - limit, anchored: true);
        for (int index = 0; index < distances.Length; index++)
        {
            (int distance, int skew) = (distances[index], Math.Abs(index - limit));
            int start = _boundaries[count - (length - limit + index)];
            if ((distance < best.Distance || (distance == best.Distance && skew <= best.Skew)) && query.PassesStart(text, start))
            {
                best = new RankedSpan(distance, skew, start, end.End, end.Pattern);
            }
        }

        return best.Distance != Diagonals.TooFar;
    }

    // Reads symbols and their boundaries, up to the first barrier if there is one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadLine(Query query, ReadOnlySpan<T> text, int from, int to)
    {
        Span<int> symbols = Buffers.Take(ref _symbols, to - from);
        Span<int> boundaries = Buffers.Take(ref _boundaries, to - from + 1);
        Alphabet alphabet = query.Alphabet;
        int count = 0;
        for (; from < to && !query.IsBarrier(text, from); count++)
        {
            boundaries[count] = from;
            symbols[count] = alphabet.Read(text, ref from);
        }

        boundaries[count] = from;
        return count;
    }
}
