using System.Numerics;

namespace Bodkin.Indexing.Storage;

/// <summary>Binary search that, unlike the framework's, has one answer where values repeat.</summary>
internal static class Sorted
{
    /// <summary>How many of the ascending values are at most <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountUpTo<T>(T[] values, T limit)
        where T : IBinaryInteger<T>
    {
        int low = 0;
        for (int high = values.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = values[middle] <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
