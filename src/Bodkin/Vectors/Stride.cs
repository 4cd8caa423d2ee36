namespace Bodkin.Vectors;

/// <summary>
/// The selectors with which <see cref="IVector{TSelf}.Spread"/> reads four bytes at every step of one to four bytes.
/// </summary>
internal struct Stride
{
    public const int Longest = 4;

    /// <summary>
    /// Where byte shuffles stay within 128 bits, each such group first takes the 32-bit words that it will read.
    /// </summary>
    public Lanes Words;

    public Lanes Bytes;

    /// <summary>How far each lane's four bytes lie from the first lane's.</summary>
    public Lanes Offsets;

    public static Stride Of<TVector>(int step)
        where TVector : struct, IVector<TVector>
    {
        Stride stride = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            stride.Words[lane] = (lane / 4 * step) + (lane % 4);
            stride.Bytes[lane] = 0x03020100 + (0x01010101 * (lane % (TVector.ShuffleSpan / 4)) * step);
            stride.Offsets[lane] = lane * step;
        }

        return stride;
    }

    [InlineArray(Count)]
    internal struct Lanes
    {
        public const int Count = 16;

        private int _first;
    }
}
