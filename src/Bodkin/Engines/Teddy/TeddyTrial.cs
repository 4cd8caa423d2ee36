using Bodkin.Text;

namespace Bodkin.Engines.Teddy;

/// <summary>
/// Tries Teddy's tables on the keys themselves, laid end to end. Keys cut from logs or binaries share dates and runs of zeros
/// with each other and with the text, which the frequencies of single bytes do not show.
/// </summary>
internal static unsafe class TeddyTrial
{
    private const int LongestText = 4096;

    // So few say nothing about a text.
    private const int ChanceMisses = 3;

    /// <summary>The share of starts that pass although no key is there.</summary>
    public static double FalseRate<T>(KeyGroup<T> group, NibbleTables tables, int offsetCount, int shuffleSpan, bool testsHigh)
        where T : unmanaged
    {
        ReadOnlySpan<T> text = group.Set.List.Units.AsSpan(0, Math.Min(group.Set.List.TotalLength, LongestText));
        int starts = text.Length - tables.Reach;
        int misses = 0;
        for (int start = 0, key = 0; start < starts; start++)
        {
            if (start == group.Set.List.Starts[key])
            {
                key++;
                continue;
            }

            int buckets = byte.MaxValue;
            for (int place = 0; place < offsetCount && buckets != 0; place++)
            {
                byte value = (byte)Units.Value(text[start + tables.Offsets[place]]);
                buckets &= tables.BucketsFor(place, value, shuffleSpan, testsHigh);
            }

            misses += buckets != 0 && !StartsWithKey(text[start..], group) ? 1 : 0;
        }

        return misses > ChanceMisses ? (double)(misses - ChanceMisses) / starts : 0;
    }

    private static bool StartsWithKey<T>(ReadOnlySpan<T> text, KeyGroup<T> group)
        where T : unmanaged
    {
        int member = 0;
        while (member < group.Count && !MemoryMarshal.AsBytes(text).StartsWith(MemoryMarshal.AsBytes(group[member])))
        {
            member++;
        }

        return member < group.Count;
    }
}
