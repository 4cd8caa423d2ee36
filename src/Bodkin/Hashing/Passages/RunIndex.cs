using System.Numerics;
using Bodkin.Hashing.Words;
using Bodkin.Threading;

namespace Bodkin.Hashing.Passages;

/// <summary>
/// Says for each run of words which other documents hold it, and where. The runs are dealt into buckets by hash, each small
/// enough for its table to stay in the cache however large the text is. A <see cref="RunRecorder"/> turns each into records.
/// </summary>
internal sealed class RunIndex
{
    private const int RunsInBucket = 4096;

    // Dealing into more buckets than this misses the cache more than larger tables do.
    private const int MostBucketBits = 10;

    private readonly ArraySegment<int> _recordAt;
    private readonly ArraySegment<int> _records;

    public RunIndex(WordRow row, OverlapOptions options, Allocator allocate)
    {
        int runs = RunHashes.CountIn(row.Words, options.MinWords);
        int bits = Math.Clamp(BitOperations.Log2((uint)(runs / RunsInBucket)), 1, MostBucketBits);

        // The first run's room stays empty, since no record is at 0.
        (_recordAt, _records) = (allocate(runs), allocate(2 * (runs + 1)));
        int[] starts = Deal(row, options, bits);
        var common = new CommonRun?[1 << bits];
        Jobs.Run(common.Length, options.Threads, () =>
        {
            var recorder = new RunRecorder(this, row, options, usualRuns: runs >> bits);
            return bucket => common[bucket] = recorder.Record(starts[bucket], starts[bucket + 1]);
        });
        MostCommon = common.Aggregate(CommonRun.MoreCommon);
    }

    /// <summary>
    /// For each position, where the record of the run that starts there is, or 0 if that run pairs no documents. It is negated
    /// if the run's own document holds it more than once.
    /// </summary>
    public Span<int> RecordAt => _recordAt;

    /// <summary>A record is a row of <see cref="Holder"/>s, in the order of the documents.</summary>
    public Span<int> Records => _records;

    /// <summary>The same memory, before a bucket's records have been written over its runs.</summary>
    public Span<Run> Runs => MemoryMarshal.Cast<int, Run>(Records);

    public CommonRun? MostCommon { get; }

    private static int[] Count(ReadOnlySpan<int> keys, int bits)
    {
        int[] counts = new int[1 << bits];
        foreach (int key in keys)
        {
            counts[key >>> (32 - bits)]++;
        }

        return counts;
    }

    /// <summary>
    /// Sorts the runs by the upper bits of their keys, and keeps their order otherwise. Each thread takes a part of the text.
    /// Returns where each bucket starts, and where the last ends.
    /// </summary>
    private int[] Deal(WordRow row, OverlapOptions options, int bits)
    {
        int parts = options.Threads;
        int StartOf(int part) => (int)((long)RecordAt.Length * part / parts);
        Span<int> KeysOf(int part) => RecordAt[StartOf(part)..StartOf(part + 1)];
        int[][] next = new int[parts][];
        Jobs.Run(parts, parts, part =>
        {
            RunHashes.Write(row.Words[StartOf(part)..], options.MinWords, options.Hash, KeysOf(part));
            next[part] = Count(KeysOf(part), bits);
        });

        int[] starts = new int[(1 << bits) + 1];
        starts[0] = 1;
        for (int bucket = 0, start = 1; bucket < 1 << bits; starts[++bucket] = start)
        {
            foreach (int[] ofPart in next)
            {
                (ofPart[bucket], start) = (start, start + ofPart[bucket]);
            }
        }

        Jobs.Run(parts, parts, part => Move(KeysOf(part), StartOf(part), next[part], 32 - bits));
        return starts;
    }

    /// <summary>Leaves zeros in place of the keys.</summary>
    private void Move(Span<int> keys, int first, int[] next, int shift)
    {
        Span<Run> runs = Runs;
        for (int index = 0; index < keys.Length; index++)
        {
            runs[next[keys[index] >>> shift]++] = new Run(keys[index], first + index);
            keys[index] = 0;
        }
    }
}

/// <summary>A run of words by its hash, and where in the row it starts.</summary>
internal readonly record struct Run(int Key, int Position);
