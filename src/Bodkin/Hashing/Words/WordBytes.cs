using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Hashing.Words;

/// <summary>
/// Finds the stretches of UTF-8 that may hold words: ASCII letters, digits and apostrophes, and all that is not ASCII. A bit is
/// made for each byte and the changes are read off, since a loop over the bytes would mispredict at both ends of each word.
/// </summary>
internal static unsafe class WordBytes
{
    private const int Block = 64;

    // A byte is taken if the entries for its two nibbles share a bit. 1: the apostrophe. 2: digits. 4: A to O, in both cases.
    // 8: P to Z. 16: not ASCII.
    private static ReadOnlySpan<byte> ByLowNibble => [26, 30, 30, 30, 30, 30, 30, 31, 30, 30, 28, 20, 20, 20, 20, 20];

    private static ReadOnlySpan<byte> ByHighNibble => [0, 0, 1, 2, 4, 8, 4, 8, 16, 16, 16, 16, 16, 16, 16, 16];

    public static bool Takes(byte value) => (ByLowNibble[value & 15] & ByHighNibble[value >> 4]) != 0;

    /// <summary>The stretches from a place on. They lie in <paramref name="edges"/>, which is longer than the rest.</summary>
    public static Span<Stretch> Find(ReadOnlySpan<byte> text, int from, Span<int> edges, int vectorBits)
    {
        int count = vectorBits switch
        {
            512 => FindEdges<Vec512>(text, from, edges),
            256 => FindEdges<Vec256>(text, from, edges),
            128 => FindEdges<Vec128>(text, from, edges),
            _ => FindEdges<VecScalar>(text, from, edges),
        };
        return MemoryMarshal.Cast<int, Stretch>(edges[..count]);
    }

    private static int FindEdges<TVector>(ReadOnlySpan<byte> text, int from, Span<int> edges)
        where TVector : struct, IVector<TVector>
    {
        int count = 0;
        ulong before = 0;
        fixed (byte* start = text, lowTable = ByLowNibble, highTable = ByHighNibble)
        {
            (TVector low, TVector high) = (TVector.LoadTable(lowTable), TVector.LoadTable(highTable));

            // A block past the end reads as zeros, and ends the last stretch.
            for (int block = from; block <= text.Length; block += Block)
            {
                ulong taken = 0;
                for (int part = 0; part < Block; part += TVector.Bytes)
                {
                    byte* source = start + block + part;
                    TVector bytes = block + Block <= text.Length
                        ? TVector.Load(source)
                        : TVector.LoadBefore(source, start + text.Length);
                    TVector byLowNibble = TVector.LookupLowNibbles(low, bytes);
                    taken |= TVector.IntersectingBytes(byLowNibble, TVector.LookupHighNibbles(high, bytes)) << part;
                }

                for (ulong changes = taken ^ ((taken << 1) | before); changes != 0; changes &= changes - 1)
                {
                    edges[count++] = block + BitOperations.TrailingZeroCount(changes);
                }

                before = taken >> (Block - 1);
            }
        }

        return count;
    }
}
