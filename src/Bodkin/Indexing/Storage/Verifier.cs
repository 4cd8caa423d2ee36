using Bodkin.Indexing.Queries;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Storage;

/// <summary>Checks everything that opening an index takes on trust.</summary>
internal static unsafe class Verifier
{
    private const int Lookahead = 32;

    public static void CheckChecksums(Shard shard)
    {
        for (Section section = 0; (int)section < ShardHeader.SectionCount; section++)
        {
            shard.CheckChecksum(section);
        }
    }

    public static void Check(Shard shard)
    {
        CheckChecksums(shard);
        if (!AreSorted(shard))
        {
            throw shard.Damaged("its suffixes are out of order");
        }

        byte[] samples = new byte[shard[Section.Samples].Length];
        SuffixSamples.Write(shard.Text, shard.Suffixes, samples);
        if (!shard[Section.Samples].SequenceEqual(samples))
        {
            throw shard.Damaged("its samples do not match its suffixes");
        }
    }

    public static void CheckDocuments(IndexText text, DocumentTable table)
    {
        for (int ordinal = 0; ordinal < table.Count; ordinal++)
        {
            if (table[ordinal].End is var end && text[end] != FileFormat.Separator)
            {
                throw text.ShardAt(end).Damaged("a document does not end where its table says");
            }
        }

        if (text.Length > 0)
        {
            table.At(text.Length - 1);
        }
    }

    /// <summary>
    /// Suffixes with the same first byte are ordered as the suffixes after that byte. So going through the array, the suffix one
    /// byte longer than each must be the next of its bucket. Starting from the empty suffix, that also shows that none is
    /// missing. Time is linear, however long the repeats.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreSorted(Shard shard)
    {
        var text = shard.Text;
        var suffixes = shard.Suffixes;
        Span<int> next = new int[256], ends = new int[256];
        foreach (byte value in text)
        {
            ends[value]++;
        }

        for (int value = 1; value < ends.Length; value++)
        {
            next[value] = ends[value - 1];
            ends[value] += ends[value - 1];
        }

        byte* start = shard.StartOf(Section.Text);
        for (int rank = -1; rank < suffixes.Length; rank++)
        {
            RawMemory.Prefetch(start + suffixes[Math.Min(rank + Lookahead, suffixes.Length - 1)] - 1);
            int longer = rank < 0 ? text.Length - 1 : (int)(shard.PositionAt(rank) - shard.Base) - 1;
            if (longer >= 0 && (next[text[longer]] == ends[text[longer]] || suffixes[next[text[longer]]++] != longer))
            {
                return false;
            }
        }

        return true;
    }
}
