using System.Numerics;
using Bodkin.Hashing.Words;

namespace Bodkin.Hashing.Passages;

/// <summary>
/// Says for each run of words which other documents hold it, and where. The runs are dealt into buckets by hash, each small
/// enough for its table to stay in the cache however large the text is. There, runs with equal hashes are compared word by word.
/// </summary>
internal sealed class RunIndex
{
    private const int RunsInBucket = 4096;

    // Dealing into more buckets than this misses the cache more than larger tables do.
    private const int MostBucketBits = 10;

    private readonly WordRow _row;
    private readonly OverlapOptions _options;
    private readonly ArraySegment<int> _recordAt;
    private readonly GrowingList<int> _records;
    private readonly List<int> _repeated = [];
    private int[] _slots = [];
    private int[] _nexts = [];
    private int[] _lasts = [];

    public RunIndex(WordRow row, OverlapOptions options, Allocator allocate)
    {
        (_row, _options, _records) = (row, options, new(allocate));

        // No record is at 0.
        _records.Add(0);
        _recordAt = RunHashes.Of(row.Words, options.MinWords, options.Hash, allocate);
        int bits = Math.Clamp(BitOperations.Log2((uint)(RecordAt.Length / RunsInBucket)), 1, MostBucketBits);
        Span<Run> runs = MemoryMarshal.Cast<int, Run>(allocate(2 * RecordAt.Length).AsSpan());
        int[] ends = Deal(RecordAt, bits, runs);
        RecordAt.Clear();
        int start = 0;
        foreach (int end in ends)
        {
            Group(runs[start..end]);
            start = end;
        }
    }

    /// <summary>
    /// For each position, where the record of the run that starts there is, or 0 if that run pairs no documents. It is negated
    /// if the run's own document holds it more than once.
    /// </summary>
    public Span<int> RecordAt => _recordAt;

    /// <summary>
    /// A record is a number of documents, then for each the document, its number of occurrences, and their positions.
    /// </summary>
    public ReadOnlySpan<int> Records => _records.Values;

    public CommonRun? MostCommon { get; private set; }

    /// <summary>
    /// Sorts the runs by the upper bits of their keys, and keeps their order otherwise. Returns where each bucket ends.
    /// </summary>
    private static int[] Deal(ReadOnlySpan<int> keys, int bits, Span<Run> runs)
    {
        int shift = 32 - bits;
        int[] next = new int[1 << bits];
        foreach (int key in keys)
        {
            next[key >>> shift]++;
        }

        for (int bucket = 0, start = 0; bucket < next.Length; bucket++)
        {
            (next[bucket], start) = (start, start + next[bucket]);
        }

        for (int position = 0; position < keys.Length; position++)
        {
            runs[next[keys[position] >>> shift]++] = new Run(keys[position], position);
        }

        return next;
    }

    /// <summary>Chains the equal runs of a bucket in order, and records each chain. Tables hold an index plus one.</summary>
    private void Group(ReadOnlySpan<Run> bucket)
    {
        // A table this empty nearly always answers at the first slot.
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)bucket.Length * 4);
        if (_slots.Length < size)
        {
            (_slots, _nexts, _lasts) = (new int[size], new int[size / 4], new int[size / 4]);
        }

        Span<int> slots = _slots.AsSpan(0, size);
        slots.Clear();
        Array.Clear(_nexts, 0, bucket.Length);
        _repeated.Clear();
        for (int index = 0; index < bucket.Length; index++)
        {
            int slot = bucket[index].Key & (size - 1);
            while (slots[slot] != 0 && !AreEqual(bucket[slots[slot] - 1], bucket[index]))
            {
                slot = (slot + 1) & (size - 1);
            }

            if (slots[slot] == 0)
            {
                slots[slot] = index + 1;
            }
            else
            {
                Chain(slots[slot] - 1, index);
            }
        }

        foreach (int first in _repeated)
        {
            Record(bucket, first);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreEqual(Run left, Run right) => left.Key == right.Key
        && _row.Words.Slice(left.Position, _options.MinWords).SequenceEqual(_row.Words.Slice(right.Position, _options.MinWords));

    private void Chain(int first, int index)
    {
        if (_nexts[first] == 0)
        {
            _repeated.Add(first);
            _lasts[first] = first;
        }

        _nexts[_lasts[first]] = index + 1;
        _lasts[first] = index;
    }

    private void Record(ReadOnlySpan<Run> bucket, int first)
    {
        int record = _records.Count;
        _records.Add(0);
        for (int index = first, holder = record; index >= 0; index = _nexts[index] - 1)
        {
            int document = _row.DocumentAt(bucket[index].Position);
            if (holder == record || document != _records.Values[holder])
            {
                _records.Values[record]++;
                holder = _records.Count;
                _records.Add(document);
                _records.Add(0);
            }

            _records.Values[holder + 1]++;
            _records.Add(bucket[index].Position);
        }

        (int holders, int firstDocument) = (_records.Values[record], _records.Values[record + 1]);
        bool isShared = holders > 1 && firstDocument < _row.Subjects;
        if (isShared && holders <= _options.MaxDocuments)
        {
            Publish(record);
            return;
        }

        _records.Count = record;
        if (isShared)
        {
            NoteCommon(new CommonRun(firstDocument, bucket[first].Position - _row.PlaceOf(firstDocument).Start, holders));
        }
    }

    private void Publish(int record)
    {
        ReadOnlySpan<int> records = Records;
        for (int holder = record + 1; holder < records.Length; holder += 2 + records[holder + 1])
        {
            ReadOnlySpan<int> positions = records.Slice(holder + 2, records[holder + 1]);
            foreach (int position in positions)
            {
                RecordAt[position] = positions.Length > 1 ? -record : record;
            }
        }
    }

    /// <summary>Ties go to the first in the text, since the order of buckets changes with the hash.</summary>
    private void NoteCommon(CommonRun run)
    {
        if (MostCommon is not { } most
            || (-run.Holders, run.Document, run.Word).CompareTo((-most.Holders, most.Document, most.Word)) < 0)
        {
            MostCommon = run;
        }
    }

    private readonly record struct Run(int Key, int Position);
}
