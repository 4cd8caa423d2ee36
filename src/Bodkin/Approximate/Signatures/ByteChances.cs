namespace Bodkin.Approximate.Signatures;

/// <summary>
/// A guess at how often each byte of a signature fits in the files searched. It starts from what is common in programs and
/// padding, and learns from the signatures themselves: a run of bytes that several share is likely common in their files too.
/// </summary>
internal sealed class ByteChances
{
    /// <summary>How many bytes before a byte are taken into account.</summary>
    public const int LongestContext = 3;

    // How many observations a guess from a shorter context is worth.
    private const double PriorWeight = 8;

    // Files repeat themselves, so no byte narrows a search as much as one in 256, and the less the more bytes came before.
    private const double RareByte = 0.02;
    private const double RareLateByte = 0.2;

    private readonly int[] _singles = new int[256];
    private readonly int[] _runs;
    private readonly int _total;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ByteChances(SignatureList signatures)
    {
        _runs = new int[Math.Clamp(4L * signatures.Values.TotalLength, 1 << 10, 1 << 22)];
        for (int signature = 0; signature < signatures.Count; signature++)
        {
            ReadOnlySpan<byte> values = signatures.Values[signature];
            ReadOnlySpan<byte> masks = signatures.Masks[signature];
            for (int index = 0; index < values.Length; index++)
            {
                ulong run = 1;
                for (int back = 0; back <= Math.Min(index, LongestContext) && masks[index - back] == 0xFF; back++)
                {
                    CountOf(run = (run << 8) | values[index - back])++;
                }

                _total += masks[index] == 0xFF ? 1 : 0;
            }
        }
    }

    /// <summary>The chance that a byte of text fits, with nothing known of its neighbours.</summary>
    public double Alone(byte value, byte mask) => mask switch
    {
        0 => 1,
        0xFF => Math.Max(RareByte, (_singles[value] - 1 + (PriorWeight * Prior(value))) / (_total - 1 + PriorWeight)),
        0x0F or 0xF0 => value == 0 ? 0.6 : 0.3,
        _ => 2 * RareByte,
    };

    /// <summary>The chances that a byte of the signature fits, given that none, one, two or more of those before it do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void After(ReadOnlySpan<byte> values, ReadOnlySpan<byte> masks, int index, Span<double> chances)
    {
        double chance = Alone(values[index], masks[index]);
        chances.Fill(chance);
        (ulong run, ulong context) = (0x100ul | values[index], 1);
        for (int back = 1; back <= Math.Min(index, LongestContext) && (masks[index] & masks[index - back]) == 0xFF; back++)
        {
            (run, context) = ((run << 8) | values[index - back], (context << 8) | values[index - back]);
            chance = back == 1 && values[index - 1] == values[index] ? Math.Min(0.8, 8 * chance) : chance;
            chance = (CountOf(run) - 1 + (PriorWeight * chance)) / (CountOf(context) - 1 + PriorWeight);
            chances[back..].Fill(Math.Clamp(chance, RareByte, 0.9));
        }

        chances[LongestContext] = Math.Max(chances[LongestContext], RareLateByte);
    }

    // Padding, small numbers, and the commonest bytes of x86 code.
    private static double Prior(byte value) => value switch
    {
        0x00 => 0.25,
        0xFF or 0x48 => 0.06,
        0x01 or 0x0F or 0x20 or 0x24 or 0x4C or 0x89 or 0x8B or 0x90 or 0xCC or 0xE8 => 0.03,
        _ => RareByte / 2,
    };

    // A run is a one and then its bytes, last first. Runs that share a hash share a count.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int CountOf(ulong run) =>
        ref run < 0x200 ? ref _singles[(byte)run] : ref _runs[(((run * 0x9E3779B97F4A7C15) >> 32) * (ulong)_runs.Length) >> 32];
}
