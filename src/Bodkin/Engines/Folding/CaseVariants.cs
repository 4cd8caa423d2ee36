using System.Collections;
using Bodkin.Engines.Teddy;
using Bodkin.Text;

namespace Bodkin.Engines.Folding;

/// <summary>The characters beyond ASCII that fold into some character of the keys: all that a text needs folded.</summary>
internal sealed class CaseVariants
{
    private CaseVariants()
    {
    }

    /// <summary>Passes the first two raw bytes of every variant, and of few other characters.</summary>
    public NibbleTables Tables { get; private init; }

    /// <summary>How many times as long as its key a hit can be.</summary>
    public int Growth { get; private init; }

    /// <summary>Null if there are none, as for digits or Chinese.</summary>
    public static CaseVariants? Of<T>(PatternSet<T> set, int shuffleSpan)
        where T : unmanaged
    {
        BitArray present = CodePointsOf(set);
        NibbleTables tables = default;
        tables.SetOffset(place: 1, offset: 1);
        int growth = 0;
        Span<T> encoded = stackalloc T[4];
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(encoded);
        foreach (int variant in UnicodeTables.Foldable)
        {
            int folded = CaseFolding.Fold(variant);
            if (variant < 0x80 || !present[folded])
            {
                continue;
            }

            int foldedLength = Units.Encode(folded, encoded);
            growth = Math.Max(growth, (Units.Encode(variant, encoded) + foldedLength - 1) / foldedLength);

            // The byte that names the script's block picks the bucket, so that scripts do not mix their nibbles.
            int bucket = bytes[Unsafe.SizeOf<T>() - 1] % NibbleTables.Buckets;
            tables.Accept(0, bucket, bytes[0], shuffleSpan);
            tables.Accept(1, bucket, bytes[1], shuffleSpan);
        }

        return growth == 0 ? null : new CaseVariants { Tables = tables, Growth = growth };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BitArray CodePointsOf<T>(PatternSet<T> set)
        where T : unmanaged
    {
        // Nothing beyond the first two planes has a case.
        var present = new BitArray(0x20000);
        for (int key = 0; key < set.Count; key++)
        {
            ReadOnlySpan<T> rest = set[key];
            for (int length; !rest.IsEmpty; rest = rest[length..])
            {
                length = 1;
                int codePoint = Units.Value(rest[0]) < 0x80 ? Units.Value(rest[0]) : Units.DecodeFirst(rest, out length);
                if ((uint)codePoint < present.Length)
                {
                    present[codePoint] = true;
                }
            }
        }

        return present;
    }
}
