namespace Bodkin.Approximate.Signatures;

/// <summary>
/// A guess at how often each byte of a signature fits in the files searched. It starts from what is common in programs and
/// padding, and learns from the signatures themselves: a pair of bytes that many share is likely common in their files too.
/// </summary>
internal sealed class ByteChances
{
    // How many observations the starting guess is worth.
    private const double PriorWeight = 32;

    // Files repeat themselves, so no byte narrows a search as much as one in 256.
    private const double RareByte = 0.02;

    private readonly int[] _singles = new int[256];
    private readonly int[] _pairs = new int[256 * 256];
    private readonly int _total;

    public ByteChances(SignatureList signatures)
    {
        for (int signature = 0; signature < signatures.Count; signature++)
        {
            ReadOnlySpan<byte> values = signatures.Values[signature];
            ReadOnlySpan<byte> masks = signatures.Masks[signature];
            for (int index = 0; index < values.Length; index++)
            {
                if (masks[index] == 0xFF)
                {
                    _total++;
                    _singles[values[index]]++;
                    if (index > 0 && masks[index - 1] == 0xFF)
                    {
                        _pairs[(values[index - 1] << 8) | values[index]]++;
                    }
                }
            }
        }
    }

    /// <summary>The chance that a byte of text fits, with nothing known of its neighbours.</summary>
    public double Alone(byte value, byte mask) => mask switch
    {
        0 => 1,
        0xFF => Math.Max(RareByte, (_singles[value] - 1 + (PriorWeight * Prior(value))) / (_total - 1 + PriorWeight)),
        0x0F or 0xF0 => value == 0 ? 0.4 : 0.12,
        _ => 2 * RareByte,
    };

    /// <summary>The chance that a byte of the signature fits, given that the one before it does.</summary>
    public double AfterPrevious(ReadOnlySpan<byte> values, ReadOnlySpan<byte> masks, int index)
    {
        double alone = Alone(values[index], masks[index]);
        if (index == 0 || (masks[index - 1] & masks[index]) != 0xFF)
        {
            return alone;
        }

        (byte previous, byte value) = (values[index - 1], values[index]);
        double prior = previous == value ? Math.Min(0.8, 8 * alone) : alone;
        double seen = _pairs[(previous << 8) | value] - 1;
        return Math.Max(RareByte, (seen + (PriorWeight * prior)) / (_singles[previous] - 1 + PriorWeight));
    }

    // Padding, small numbers, and the commonest bytes of x86 code.
    private static double Prior(byte value) => value switch
    {
        0x00 => 0.25,
        0xFF or 0x48 => 0.06,
        0x01 or 0x0F or 0x20 or 0x24 or 0x4C or 0x89 or 0x8B or 0x90 or 0xCC or 0xE8 => 0.03,
        _ => RareByte / 2,
    };
}
