using System.Numerics;

namespace Bodkin.Hashing.Passages;

/// <summary>Gathers the runs of a bucket that share their key with another. One thread uses it for bucket after bucket.</summary>
/// <param name="usualRuns">The size of an average bucket. One that is far larger holds the same few runs many times.</param>
internal sealed class RunGroups(int usualRuns)
{
    private readonly List<int> _ends = [];

    // Under a third is taken, so the table nearly always answers at the first slot.
    private Slot[] _slots = new Slot[BitOperations.RoundUpToPowerOf2(3 * (uint)(usualRuns + 1))];
    private int[] _positions = [];
    private int _count;

    /// <summary>The runs' positions, group after group, and ascending in each.</summary>
    public Span<int> Positions => _positions.AsSpan(0, _count);

    /// <summary>Where each group ends.</summary>
    public List<int> Ends => _ends;

    /// <summary>Overwrites the bucket.</summary>
    public void Gather(Span<Run> bucket)
    {
        while (!TryCount(bucket, _slots))
        {
            _slots = new Slot[2 * _slots.Length];
        }

        bucket = bucket[..KeepRecurring(bucket, _slots)];
        _positions = _positions.Length < bucket.Length ? new int[bucket.Length + (bucket.Length / 4)] : _positions;
        _ends.Clear();
        _count = 0;
        foreach (Run run in bucket)
        {
            // From a group's first run on, its count is the complement of where the next one goes.
            ref int next = ref _slots[run.Key].Count;
            if (next > 0)
            {
                (next, _count) = (~_count, _count + next);
                _ends.Add(_count);
            }

            _positions[~next--] = run.Position;
        }
    }

    /// <summary>Counts the keys, and gives each run its slot for a key. If the table is too small, nothing is changed.</summary>
    private static bool TryCount(Span<Run> bucket, Span<Slot> slots)
    {
        slots.Clear();
        int free = slots.Length / 2;
        for (int index = 0; index < bucket.Length; index++)
        {
            (int key, int position) = bucket[index];
            int slot = key & (slots.Length - 1);

            // One test for both, since which of them holds could not be predicted.
            while ((long)(slots[slot].Key ^ key) * slots[slot].Count != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot].Key = key;
            free += (slots[slot].Count++ - 1) >> 31;
            bucket[index] = new Run(slot, position);
            if (free < 0)
            {
                foreach (ref Run run in bucket[..(index + 1)])
                {
                    run = run with { Key = slots[run.Key].Key };
                }

                return false;
            }
        }

        return true;
    }

    private static int KeepRecurring(Span<Run> bucket, ReadOnlySpan<Slot> slots)
    {
        int kept = 0;
        foreach (Run run in bucket)
        {
            bucket[kept] = run;
            kept += (1 - slots[run.Key].Count) >>> 31;
        }

        return kept;
    }

    private struct Slot
    {
        public int Key;
        public int Count;
    }
}
