using System.Numerics;
using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines;

/// <summary>
/// A few keys laid out to be compared a vector at a time: each vector of a key is followed by a mask of the bits that count. The
/// mask leaves out what lies past the key's end and, if case is ignored, the case bit of letters.
/// </summary>
internal static unsafe class MaskedKeys<T, TVector>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    /// <summary>What <see cref="FirstDifference"/> returns when there is none.</summary>
    public const int Equal = -1;

    public static int SizeOf(int keyLength) =>
        2 * TVector.Bytes * (((keyLength * sizeof(T)) + TVector.Bytes - 1) / TVector.Bytes);

    /// <summary>Fills <see cref="SizeOf"/> zeroed bytes.</summary>
    public static void Write(ReadOnlySpan<T> key, bool ignoreCase, Span<byte> destination)
    {
        Span<T> units = MemoryMarshal.Cast<byte, T>(destination);
        int lanes = TVector.Bytes / sizeof(T);
        for (int i = 0; i < key.Length; i++)
        {
            int place = (i / lanes * 2 * lanes) + (i % lanes);
            bool caseless = ignoreCase && char.IsAsciiLetterLower((char)Units.Value(key[i]));
            units[place] = key[i];
            units[place + lanes] = Units.From<T>(caseless ? ~CaseFolding.AsciiCaseBit : ~0);
        }
    }

    /// <summary>
    /// The offset of the first unit that differs, or <see cref="Equal"/>. The key fits before <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstDifference(byte* key, int keyLength, T* text, T* end)
    {
        int offset = 0;
        do
        {
            TVector mask = TVector.Load(key + TVector.Bytes);
            ulong differing = TVector.IntersectingBytes(TVector.LoadNeeded(text + offset, end, mask) ^ TVector.Load(key), mask);
            if (differing != 0)
            {
                return offset + (int)((uint)BitOperations.TrailingZeroCount(differing) / (uint)sizeof(T));
            }

            key += 2 * TVector.Bytes;
            offset += TVector.Bytes / sizeof(T);
        }
        while (offset < keyLength);

        return Equal;
    }

    /// <summary>Rough cycles, for the guard, that a comparison with this result took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CostOf(int difference, int keyLength) =>
        6 + (int)((uint)(difference == Equal ? keyLength : difference) >> 3);
}
