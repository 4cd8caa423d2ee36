namespace Bodkin.Engines.Teddy;

/// <summary>For each of a few offsets, which of eight buckets accept each low and each high nibble of the byte found there.</summary>
internal unsafe struct NibbleTables
{
    public const int MostOffsets = 6;
    public const int Buckets = 8;
    public const int BytesPerOffset = 32;

    public fixed byte Entries[MostOffsets * BytesPerOffset];
    public fixed int Offsets[MostOffsets];

    /// <summary>The greatest of the offsets.</summary>
    public int Reach;

    public void SetOffset(int place, int offset)
    {
        Offsets[place] = offset;
        Reach = Math.Max(Reach, offset);
    }

    /// <summary>Makes a bucket accept, at one of the offsets, the nibbles in two sets of sixteen bits.</summary>
    public void Accept(int place, int bucket, int lowNibbles, int highNibbles)
    {
        for (int nibble = 0; nibble < 16; nibble++)
        {
            Entries[(place * BytesPerOffset) + nibble] |= (byte)(((lowNibbles >> nibble) & 1) << bucket);
            Entries[(place * BytesPerOffset) + 16 + nibble] |= (byte)(((highNibbles >> nibble) & 1) << bucket);
        }
    }
}
