namespace Bodkin.Engines.Teddy;

/// <summary>
/// For each of a few offsets, which of eight buckets accept the low bits of the byte found there, and which its high nibble. The
/// low bits are four, or six where a shuffle spans 64 bytes.
/// </summary>
internal unsafe struct NibbleTables
{
    public const int MostOffsets = 8;
    public const int Buckets = 8;
    public const int LowEntries = 64;
    public const int HighEntries = 16;

    public fixed byte Low[MostOffsets * LowEntries];
    public fixed byte High[MostOffsets * HighEntries];
    public fixed int Offsets[MostOffsets];

    /// <summary>The greatest of the offsets.</summary>
    public int Reach;

    public void SetOffset(int place, int offset)
    {
        Offsets[place] = offset;
        Reach = Math.Max(Reach, offset);
    }

    /// <summary>Makes a bucket accept a byte at one of the offsets, for shuffles of the given span.</summary>
    public void Accept(int place, int bucket, byte value, int shuffleSpan)
    {
        Low[(place * LowEntries) + (value & (shuffleSpan - 1))] |= (byte)(1 << bucket);
        High[(place * HighEntries) + (value >> 4)] |= (byte)(1 << bucket);
    }

    /// <summary>A bit for each bucket that accepts a byte at one of the offsets.</summary>
    public readonly int BucketsFor(int place, byte value, int shuffleSpan, bool testsHigh) =>
        Low[(place * LowEntries) + (value & (shuffleSpan - 1))] & (testsHigh ? High[(place * HighEntries) + (value >> 4)] : -1);

    /// <summary>Makes a bucket accept every byte at one of the offsets.</summary>
    public void AcceptAll(int place, int bucket)
    {
        for (int entry = 0; entry < LowEntries; entry++)
        {
            Low[(place * LowEntries) + entry] |= (byte)(1 << bucket);
            High[(place * HighEntries) + (entry % HighEntries)] |= (byte)(1 << bucket);
        }
    }
}
