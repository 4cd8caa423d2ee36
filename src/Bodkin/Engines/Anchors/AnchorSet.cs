using Bodkin.Text;

namespace Bodkin.Engines.Anchors;

/// <summary>An offset in a key, and the unit there, repeated to fill 32 bits.</summary>
internal readonly record struct Anchor(int Offset, uint Unit)
{
    public static Anchor At<T>(ReadOnlySpan<T> key, int offset)
        where T : unmanaged => new(offset, Units.Repeat<T>(Units.Value(key[offset])));
}

/// <summary>The units of a key that are compared first. It starts from a guess, and learns from the text at hand.</summary>
internal struct AnchorSet
{
    public const int Most = 8;

    // A false candidate costs about as much as one more anchor does over this many bytes.
    private const int BytesPerToleratedMiss = 4096;

    // Enough misses that a single cluster of them teaches nothing.
    private const int MissesPerLesson = 24;

    /// <summary>All are true of the key, those past <see cref="Count"/> too, so a probe may use more.</summary>
    public AnchorArray Anchors;

    public int Count;
    private int _next;
    private int _misses;

    /// <summary>The two rarest units, and a third to spare.</summary>
    public static AnchorSet Guess<T>(ReadOnlySpan<T> key)
        where T : unmanaged
    {
        AnchorSet set = new() { Count = 2, _next = 2 };
        Span<Anchor> anchors = set.Anchors;
        for (int chosen = 0; chosen < 3; chosen++)
        {
            anchors[chosen..].Fill(Rarest(key, anchors[..chosen]));
        }

        return set;
    }

    /// <summary>Counts false candidates; after too many, the offset at which the last one failed becomes an anchor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Learn<T>(ReadOnlySpan<T> key, int unitsScanned, int misses, int failedOffset)
        where T : unmanaged
    {
        _misses = Math.Max(0, _misses + misses - (unitsScanned / (BytesPerToleratedMiss / Unsafe.SizeOf<T>())));
        if (misses > 0 && _misses >= MissesPerLesson)
        {
            Anchors[_next] = Anchor.At(key, failedOffset);
            _next = (_next + 1) % Most;
            Count = Math.Min(Count + 1, Most);
            _misses = 0;
        }
    }

    // Neighbours and repeats of a chosen unit tend to occur with it, so they count as less rare.
    private static Anchor Rarest<T>(ReadOnlySpan<T> key, ReadOnlySpan<Anchor> chosen)
        where T : unmanaged
    {
        (Anchor Anchor, double Frequency) rarest = (Anchor.At(key, 0), double.PositiveInfinity);
        for (int offset = 0; offset < key.Length; offset++)
        {
            var anchor = Anchor.At(key, offset);
            double frequency = UnitFrequency.Of(key[offset]);
            foreach (Anchor other in chosen)
            {
                frequency *= other == anchor ? double.PositiveInfinity
                    : (Math.Abs(offset - other.Offset) == 1 ? 3 : 1) * (anchor.Unit == other.Unit ? 2 : 1);
            }

            if (frequency < rarest.Frequency)
            {
                rarest = (anchor, frequency);
            }
        }

        return rarest.Anchor;
    }

    [InlineArray(Most)]
    internal struct AnchorArray
    {
        private Anchor _first;
    }
}
