using Bodkin.Text;

namespace Bodkin.Engines.Anchors;

/// <summary>The offsets of a key that are compared first. It starts from a guess, and learns from the text at hand.</summary>
internal struct AnchorSet
{
    public const int Most = 8;

    // A false candidate costs about as much as one more anchor does over this many bytes.
    private const int BytesPerToleratedMiss = 2048;

    // Enough misses that a single cluster of them teaches nothing.
    private const int MissesPerLesson = 24;

    public OffsetArray Offsets;
    public int Count;
    private int _next;
    private int _misses;

    /// <summary>The two rarest units, with a penalty on neighbours and repeats, which tend to occur together.</summary>
    public static AnchorSet Guess<T>(ReadOnlySpan<T> key)
        where T : unmanaged
    {
        int first = Rarest(key, chosen: -1);
        AnchorSet anchors = new() { Count = 2, _next = 2 };
        ((Span<int>)anchors.Offsets).Fill(first);
        anchors.Offsets[1] = Rarest(key, first);
        return anchors;
    }

    /// <summary>Counts false candidates; when there are too many, the offset at which the last one failed becomes an anchor.</summary>
    public void Learn(int bytesScanned, int misses, int failedOffset)
    {
        _misses = Math.Max(0, _misses + misses - (bytesScanned / BytesPerToleratedMiss));
        if (misses > 0 && _misses >= MissesPerLesson)
        {
            Offsets[_next] = failedOffset;
            _next = (_next + 1) % Most;
            Count = Math.Min(Count + 1, Most);
            _misses = 0;
        }
    }

    private static int Rarest<T>(ReadOnlySpan<T> key, int chosen)
        where T : unmanaged
    {
        (int Offset, double Frequency) rarest = (0, double.MaxValue);
        for (int offset = 0; offset < key.Length; offset++)
        {
            double frequency = UnitFrequency.Of(key[offset]);
            if (chosen >= 0)
            {
                frequency *= (Math.Abs(offset - chosen) == 1 ? 3 : 1) * (Units.Value(key[offset]) == Units.Value(key[chosen]) ? 2 : 1);
            }

            if (offset != chosen && frequency < rarest.Frequency)
            {
                rarest = (offset, frequency);
            }
        }

        return rarest.Offset;
    }

    [InlineArray(Most)]
    internal struct OffsetArray
    {
        private int _first;
    }
}
