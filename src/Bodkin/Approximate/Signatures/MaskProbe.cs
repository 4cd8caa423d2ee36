namespace Bodkin.Approximate.Signatures;

/// <summary>The four bytes of a signature that are least likely to fit. A shorter signature repeats its first.</summary>
internal sealed class MaskProbe
{
    private const int Count = 4;

    public MaskProbe(SignatureList signatures, int signature, ByteChances chances)
    {
        ReadOnlySpan<byte> values = signatures.Values[signature];
        ReadOnlySpan<byte> masks = signatures.Masks[signature];
        Signature = signature;
        for (int taken = 0; taken < Math.Min(Count, values.Length); taken++)
        {
            double least = double.PositiveInfinity;
            for (int index = 0; index < values.Length; index++)
            {
                double chance = chances.Alone(values[index], masks[index]);
                if (chance < least && !Offsets.AsSpan(0, taken).Contains(index))
                {
                    (least, Offsets[taken]) = (chance, index);
                }
            }

            Chance *= least;
        }
    }

    public int Signature { get; }

    public int[] Offsets { get; } = new int[Count];

    /// <summary>A guess at how often all of them fit.</summary>
    public double Chance { get; } = 1;
}
