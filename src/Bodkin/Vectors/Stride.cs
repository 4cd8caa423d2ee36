namespace Bodkin.Vectors;

/// <summary>The selectors with which <see cref="IVector{TSelf}.Spread"/> reads four bytes at every step of one to four bytes.</summary>
internal struct Stride
{
    public const int Longest = 4;

    /// <summary>Byte shuffles stay within 128 bits, so each such group first takes the 32-bit words that it will read.</summary>
    public Lanes Words;

    public Lanes Bytes;

    /// <summary>How far each lane's four bytes lie from the first lane's.</summary>
    public Lanes Offsets;

    public Stride(int step)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            (int group, int place) = Math.DivRem(lane, 4);
            Words[lane] = (group * step) + place;
            Bytes[lane] = 0x03020100 + (0x01010101 * place * step);
            Offsets[lane] = lane * step;
        }
    }

    [InlineArray(Count)]
    internal struct Lanes
    {
        public const int Count = 16;

        private int _first;
    }
}
