using Bodkin.Vectors;

namespace Bodkin.Hashing.Passages;

/// <summary>
/// One thread's work on the buckets of a <see cref="RunIndex"/>: compares the runs that have equal keys word by word, and records
/// those that documents share.
/// </summary>
internal sealed class RunRecorder(RunIndex index, WordRow row, OverlapOptions options, int usualRuns)
{
    // The runs lie all over the text. So many are on their way from memory while one is compared.
    private const int RunsAhead = 12;

    private readonly RunGroups _groups = new(usualRuns);
    private readonly List<int> _unlike = [];
    private int _nextRecord;
    private CommonRun? _mostCommon;

    /// <summary>Takes the bucket by its place among the index's runs, and returns its most common run if any is common.</summary>
    public CommonRun? Record(int first, int end)
    {
        _groups.Gather(index.Runs[first..end]);
        (_nextRecord, _mostCommon) = (2 * first, null);
        Span<int> positions = _groups.Positions;
        (int start, int fetched) = (0, 0);
        foreach (int groupEnd in _groups.Ends)
        {
            for (; fetched < Math.Min(groupEnd + RunsAhead, positions.Length); fetched++)
            {
                Prefetch(positions[fetched]);
            }

            for (Span<int> rest = positions[start..groupEnd]; SpansDocuments(rest);)
            {
                int alike = MoveUnlikeToEnd(rest);
                Write(rest[..alike]);
                rest = rest[alike..];
            }

            start = groupEnd;
        }

        return _mostCommon;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe void Prefetch(int position)
    {
        RawMemory.Prefetch(Unsafe.AsPointer(ref row.Words[position]));
        RawMemory.Prefetch(Unsafe.AsPointer(ref row.Words[position + options.MinWords - 1]));
        RawMemory.Prefetch(Unsafe.AsPointer(ref index.RecordAt[position]));
    }

    private bool SpansDocuments(ReadOnlySpan<int> positions) =>
        positions.Length > 1 && positions[^1] > row.PlaceOf(row.DocumentAt(positions[0])).End;

    /// <summary>Returns how many runs have the words of the first. Both they and the others keep their order.</summary>
    private int MoveUnlikeToEnd(Span<int> positions)
    {
        ReadOnlySpan<int> words = row.Words;
        ReadOnlySpan<int> first = words.Slice(positions[0], options.MinWords);
        int alike = 1;
        _unlike.Clear();
        foreach (int position in positions[1..])
        {
            if (words.Slice(position, first.Length).SequenceEqual(first))
            {
                positions[alike++] = position;
            }
            else
            {
                _unlike.Add(position);
            }
        }

        if (alike < positions.Length)
        {
            _unlike.CopyTo(positions[alike..]);
        }

        return alike;
    }

    /// <summary>Records the occurrences of one run, if that pairs documents.</summary>
    private void Write(ReadOnlySpan<int> positions)
    {
        Span<int> record = index.Records[_nextRecord..];
        (int holders, int length) = (0, 0);
        for (int first = 0, end = 1; first < positions.Length; first = end++, holders++)
        {
            int document = row.DocumentAt(positions[first]);
            for (int last = row.PlaceOf(document).End; end < positions.Length && positions[end] <= last;)
            {
                end++;
            }

            length += Holder.Write(record[length..], document, positions[first..end], isLast: end == positions.Length);
        }

        int firstHolder = new Holder(record).Document;
        if (holders == 1 || firstHolder >= row.Subjects)
        {
            return;
        }

        if (holders > options.MaxDocuments)
        {
            var run = new CommonRun(firstHolder, positions[0] - row.PlaceOf(firstHolder).Start, holders);
            _mostCommon = CommonRun.MoreCommon(_mostCommon, run);
            return;
        }

        Span<int> recordAt = index.RecordAt;
        for (var holder = new Holder(record); holder.Exists; holder = holder.Next)
        {
            ReadOnlySpan<int> own = holder.Positions;
            foreach (int position in own)
            {
                recordAt[position] = own.Length > 1 ? -_nextRecord : _nextRecord;
            }
        }

        _nextRecord += length;
    }
}
