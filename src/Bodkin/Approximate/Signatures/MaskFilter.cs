using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Signatures;

/// <summary>
/// For signatures with no rare run, such as <c>?8 ?? ?? 4? ?? ?? 0F</c>: tests four bytes under their masks at a vector of starts
/// at once. It goes over each block once for each signature.
/// </summary>
internal abstract class MaskFilter
{
    public static MaskFilter Create(MaskProbe[] probes, int vectorBits) => vectorBits switch
    {
        512 => new MaskFilter<Vec512>(probes),
        256 => new MaskFilter<Vec256>(probes),
        128 => new MaskFilter<Vec128>(probes),
        0 => new MaskFilter<VecScalar>(probes),
        _ => throw new ArgumentOutOfRangeException(nameof(vectorBits)),
    };

    /// <inheritdoc cref="AtomFilter.Find"/>
    public abstract void Find(SignatureList signatures, ReadOnlySpan<byte> text, int from, int to, List<Hit> found, int room);
}

/// <inheritdoc/>
internal sealed unsafe class MaskFilter<TVector>(MaskProbe[] probes) : MaskFilter
    where TVector : struct, IVector<TVector>
{
    public override void Find(SignatureList signatures, ReadOnlySpan<byte> text, int from, int to, List<Hit> found, int room)
    {
        fixed (byte* bytes = text)
        {
            for (int index = 0; index < probes.Length && found.Count <= room; index++)
            {
                MaskProbe probe = probes[index];
                int length = signatures.Values.LengthOf(probe.Signature);
                int end = Math.Min(to, text.Length - length + 1);
                for (int first = from; first < end; first += Math.Min(TVector.Bytes, end - first))
                {
                    ulong passed = Scan(signatures, probe, bytes, ref first, end - TVector.Bytes);
                    for (; passed != 0; passed &= passed - 1)
                    {
                        int lane = (int)ulong.TrailingZeroCount(passed);
                        if (lane < end - first && signatures.Fits(probe.Signature, text, first + lane))
                        {
                            found.Add(new Hit(probe.Signature, first + lane, length));
                        }
                    }
                }
            }
        }
    }

    // Moves to the next vector of starts in which any passes, and returns a bit for each that does.
    // Starts too near the end for a whole vector all pass.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Scan(SignatureList signatures, MaskProbe probe, byte* text, ref int first, int last)
    {
        ReadOnlySpan<byte> values = signatures.Values[probe.Signature];
        ReadOnlySpan<byte> masks = signatures.Masks[probe.Signature];
        (nint a, nint b, nint c, nint d) = (probe.Offsets[0], probe.Offsets[1], probe.Offsets[2], probe.Offsets[3]);
        TVector maskA = At(masks, a), maskB = At(masks, b), maskC = At(masks, c), maskD = At(masks, d);
        TVector wantA = At(values, a), wantB = At(values, b), wantC = At(values, c), wantD = At(values, d);
        byte* start = text + first;
        ulong passed = 0;
        for (; start <= text + last; start += TVector.Bytes)
        {
            TVector wrong = ((TVector.Load(start + a) & maskA) ^ wantA) | ((TVector.Load(start + b) & maskB) ^ wantB)
                | ((TVector.Load(start + c) & maskC) ^ wantC) | ((TVector.Load(start + d) & maskD) ^ wantD);
            if ((passed = TVector.DisjointLanes<byte>(wrong, wrong)) != 0)
            {
                break;
            }
        }

        first = (int)(start - text);
        return passed != 0 ? passed : ulong.MaxValue >> (64 - TVector.Bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector At(ReadOnlySpan<byte> bytes, nint index) => TVector.Broadcast(Units.Repeat<byte>(bytes[(int)index]));
}
