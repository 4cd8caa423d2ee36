using System.Numerics;
using Bodkin.Approximate;

namespace Bodkin.Sequences;

/// <summary>The IUPAC codes for bases, as ASCII bytes. Case is ignored, and U is T.</summary>
public static class Nucleotides
{
    // A code's place here is its set of bases: A is 1, C is 2, G is 4 and T is 8.
    private const string CodesBySet = "-ACMGRSVTWYHKDBN";

    private static readonly byte[] Sets =
        Tabulate(code => Math.Max(0, CodesBySet.IndexOf(Normal((char)code), StringComparison.Ordinal)));
    private static readonly byte[] Complements = Tabulate(ComplementOf);

    /// <summary>Whether the byte is one of <c>ACGTURYSWKMBDHVN</c>, in either case.</summary>
    public static bool IsCode(byte code) => Sets[code] != 0;

    /// <summary>
    /// Whether a motif's code accepts a base of the text: it must stand for every base that the other stands for.
    /// </summary>
    public static bool Covers(byte motifCode, byte textCode) => Sets[textCode] != 0 && (Sets[textCode] & ~Sets[motifCode]) == 0;

    /// <summary>Turns bases into those of the other strand, in place. Case is kept, and so is any byte that is no code.</summary>
    public static void ReverseComplement(Span<byte> bases)
    {
        byte[] complements = Complements;
        bases.Reverse();
        foreach (ref byte code in bases)
        {
            code = complements[code];
        }
    }

    /// <summary>Copies with letters in upper case and T for U. The two spans may be the same.</summary>
    internal static void Normalize(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        int done = 0;
        for (; Vector.IsHardwareAccelerated && done <= source.Length - Vector<byte>.Count; done += Vector<byte>.Count)
        {
            var codes = new Vector<byte>(source[done..]);
            var isSmall = Vector.LessThan(codes - Vector.Create((byte)'a'), Vector.Create((byte)26));
            codes ^= isSmall & Vector.Create((byte)('a' - 'A'));
            (codes + Vector.Equals(codes, Vector.Create((byte)'U'))).CopyTo(destination[done..]);
        }

        for (; done < source.Length; done++)
        {
            destination[done] = (byte)Normal((char)source[done]);
        }
    }

    /// <summary>A normalized copy, in a buffer that grows as needed.</summary>
    internal static Span<byte> Normalized(ReadOnlySpan<byte> source, ref byte[] buffer)
    {
        Span<byte> copy = Buffers.Take(ref buffer, source.Length);
        Normalize(source, copy);
        return copy;
    }

    /// <summary>Normalizes in place, and turns all but A, C, G and T into <paramref name="unknown"/>.</summary>
    internal static void KeepPlainBases(Span<byte> bases, byte unknown)
    {
        Normalize(bases, bases);
        while (bases.IndexOfAnyExcept("ACGT"u8) is >= 0 and var other)
        {
            bases = bases[other..];
            int run = bases.IndexOfAny("ACGT"u8) is >= 0 and var plain ? plain : bases.Length;
            bases[..run].Fill(unknown);
            bases = bases[run..];
        }
    }

    private static char Normal(char code) =>
        code is 'U' or 'u' ? 'T' : char.IsAsciiLetterLower(code) ? (char)(code - ('a' - 'A')) : code;

    private static int ComplementOf(int code)
    {
        int set = Sets[code];
        int mirrored = ((set & 1) << 3) | ((set & 2) << 1) | ((set & 4) >> 1) | (set >> 3);
        return set == 0 ? code : CodesBySet[mirrored] | (code & ('a' - 'A'));
    }

    private static byte[] Tabulate(Func<int, int> entry) => [.. Enumerable.Range(0, 256).Select(code => (byte)entry(code))];
}
