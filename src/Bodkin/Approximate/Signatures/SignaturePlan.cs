using System.Numerics;
using Bodkin.Approximate.Filters;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Signatures;

/// <summary>
/// Gives each signature the cheaper of two filters, in nanoseconds per byte. A wrong guess costs speed, never a hit.
/// </summary>
internal sealed class SignaturePlan
{
    // Nanoseconds: to verify a candidate; to scan one vector for one signature.
    private const double CandidateCost = 25;
    private const double VectorCost = 1.5;

    // One more spelling of an atom takes some 500 ns to build, which is spread over a text of 100 MB.
    private const double SpellingCost = 5e-6;

    // The exact search filters by an atom's first bytes, so wherever those occur it spends some nanoseconds, hit or not.
    private const int Head = 4;
    private const double HeadCost = 10;

    // A longer atom is no rarer in practice.
    private const int LongestAtom = 12;

    // An atom may hold one whole wildcard, but fewer if all spellings together could pass the second number.
    private const int MostWildBits = 8;
    private const int MostSpellings = 1 << 22;

    public SignaturePlan(SignatureList signatures, FilterKind forced, int vectorBits)
    {
        var chances = new ByteChances(signatures);
        int mostWildBits = Math.Min(MostWildBits, BitOperations.Log2((uint)(MostSpellings / Math.Max(1, signatures.Count))));
        double scanCost = VectorCost / Math.Max(4, vectorBits / 8);
        List<Piece> atoms = [];
        List<MaskProbe> probes = [];
        double[] buffer = [];
        for (int signature = 0; signature < signatures.Count; signature++)
        {
            (Piece atom, double cost) = CheapestAtom(signatures, signature, chances, mostWildBits, ref buffer);
            if (double.IsFinite(cost) && forced != FilterKind.Lanes && (forced == FilterKind.Pieces || cost < scanCost))
            {
                atoms.Add(atom);
                continue;
            }

            var probe = new MaskProbe(signatures, signature, chances);
            if (forced == FilterKind.Planned && cost < scanCost + (probe.Chance * CandidateCost))
            {
                atoms.Add(atom);
            }
            else
            {
                probes.Add(probe);
            }
        }

        List<string> parts = [];
        if (atoms.Count > 0)
        {
            Atoms = new AtomFilter(signatures, atoms, vectorBits);
            parts.Add($"exact atoms for {atoms.Count} of {signatures.Count}, in {Atoms.Spellings} spellings ({Atoms.Plan})");
        }

        if (probes.Count > 0)
        {
            Masks = MaskFilter.Create([.. probes], vectorBits);
            parts.Add($"a masked scan for each signature with no rare atom ({probes.Count}); "
                + VectorWidth.Describe(vectorBits));
        }

        Description = parts.Count == 0 ? "no signatures" : string.Join(", and ", parts);
    }

    public AtomFilter? Atoms { get; }

    public MaskFilter? Masks { get; }

    public string Description { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Piece Atom, double Cost) CheapestAtom(
        SignatureList signatures, int signature, ByteChances chances, int mostWildBits, ref double[] buffer)
    {
        ReadOnlySpan<byte> values = signatures.Values[signature];
        ReadOnlySpan<byte> masks = signatures.Masks[signature];
        const int Contexts = ByteChances.LongestContext + 1;
        Span<double> table = Buffers.Take(ref buffer, Contexts * values.Length);
        for (int index = 0; index < values.Length; index++)
        {
            chances.After(values, masks, index, table.Slice(Contexts * index, Contexts));
        }

        (Piece Atom, double Cost) best = (default, double.PositiveInfinity);
        for (int start = 0; start < values.Length; start++)
        {
            double chance = 1, headChance = 1;
            for (int index = start, wildBits = 0; index < Math.Min(values.Length, start + LongestAtom); index++)
            {
                if ((wildBits += 8 - byte.PopCount(masks[index])) > mostWildBits)
                {
                    break;
                }

                chance *= table[(Contexts * index) + Math.Min(index - start, ByteChances.LongestContext)];
                headChance = index - start < Head ? chance : headChance;
                double cost = (headChance * HeadCost) + (chance * CandidateCost) + (SpellingCost * (1 << wildBits));
                best = cost < best.Cost ? (new Piece(signature, start, index + 1 - start), cost) : best;
            }
        }

        return best;
    }
}
