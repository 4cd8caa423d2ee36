using Bodkin.Threading;

namespace Bodkin.Hashing.Passages;

/// <summary>Sorts pairs by the larger share, then the smaller, then the documents' order.</summary>
internal static class Ranking
{
    // The bits of a share order it as its value does. Those above the shift cut each power of two into 256.
    private const int CoarseShift = 44;

    // No share is below 2^-32.
    private const int Buckets = 32 * 256;

    /// <summary>Deals the pairs into buckets of nearly equal shares, which are then short enough to sort in the cache.</summary>
    public static DocumentPair[] Of(DocumentPair[][] groups, int threads)
    {
        int count = groups.Sum(pairs => pairs.Length);
        int[] next = new int[Buckets];
        foreach (DocumentPair[] pairs in groups)
        {
            Array.ForEach(pairs, pair => next[BucketOf(pair)]++);
        }

        for (int bucket = 0, start = 0; bucket < next.Length; bucket++)
        {
            (next[bucket], start) = (start, start + next[bucket]);
        }

        var ranked = new DocumentPair[count];
        foreach (DocumentPair[] pairs in groups)
        {
            Array.ForEach(pairs, pair => ranked[next[BucketOf(pair)]++] = pair);
        }

        Jobs.Run(threads, threads, part =>
        {
            for (int bucket = part; bucket < next.Length; bucket += threads)
            {
                ranked.AsSpan((bucket == 0 ? 0 : next[bucket - 1])..next[bucket]).Sort();
            }
        });
        return ranked;
    }

    private static int BucketOf(in DocumentPair pair) =>
        (int)((BitConverter.DoubleToInt64Bits(1) - pair.LargerShareBits) >> CoarseShift);
}
