using System.Numerics;
using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines;

/// <summary>
/// A few keys laid out to be compared a vector at a time. Each has a mask of the bits that count, with zeros on either side, and
/// then its units. If case is ignored, the mask leaves out the case bit of letters.
/// </summary>
/// <remarks>A load that would pass the text's end moves back, and key and mask move with it. That needs no branch.</remarks>
internal readonly unsafe struct MaskedKeys<T, TVector>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    /// <summary>What <see cref="FirstDifference"/> returns when there is none.</summary>
    public const int Equal = -1;

    // Keys are mostly short, and 512-bit loads would mostly straddle cache lines, so no vector here is wider than this.
    private const int Padding = 32;

    private readonly byte[] _bytes;

    /// <summary>Lays out the keys in the order given.</summary>
    public MaskedKeys(PatternSet<T> set, int[] keys, out MaskedKey[] placed)
    {
        placed = new MaskedKey[keys.Length];
        _bytes = new byte[keys.Sum(key => 2 * (Padding + (set.List.LengthOf(key) * sizeof(T)))) + Padding];
        for (int member = 0, place = Padding; member < keys.Length; member++)
        {
            ReadOnlySpan<T> key = set[keys[member]];
            int size = key.Length * sizeof(T);
            Span<T> mask = MemoryMarshal.Cast<byte, T>(_bytes.AsSpan(place, size));
            for (int i = 0; i < key.Length; i++)
            {
                bool caseless = set.IgnoreCase && char.IsAsciiLetterLower((char)Units.Value(key[i]));
                mask[i] = Units.From<T>(caseless ? ~CaseFolding.AsciiCaseBit : ~0);
            }

            MemoryMarshal.AsBytes(key).CopyTo(_bytes.AsSpan(place + size + Padding));
            placed[member] = new MaskedKey(keys[member], key.Length, place);
            place += 2 * (size + Padding);
        }
    }

    /// <summary>Whether a text is shorter than the vectors that compare keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsTiny(T* text, T* end) => (byte*)end - (byte*)text < (TVector.Bytes < Padding ? TVector.Bytes : Padding);

    /// <summary>Rough cycles, for the guard, that a comparison with this result took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CostOf(int difference, int keyLength) =>
        6 + (int)((uint)(difference == Equal ? keyLength : difference) >> 3);

    /// <summary>
    /// The offset of the first unit that differs, or <see cref="Equal"/>. From <paramref name="start"/> the key fits before
    /// <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstDifference(MaskedKey key, T* start, T* text, T* end)
    {
        ref byte mask = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), (uint)key.Place);
        nint size = (nint)(uint)key.Length * sizeof(T);
        return IsTiny(text, end) ? CompareInTiny(ref mask, size, (byte*)start, (byte*)text, (byte*)end)
            : typeof(TVector) == typeof(Vec512) ? Compare<Vec256>(ref mask, size, (byte*)start, (byte*)end)
            : Compare<TVector>(ref mask, size, (byte*)start, (byte*)end);
    }

    /// <summary>Whether one vector covers the key and finds it equal. The key fits, and the text holds a whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEqualAtOnce<TLanes>(MaskedKey key, T* start, T* end)
        where TLanes : struct, IVector<TLanes>
    {
        if (typeof(TLanes) == typeof(Vec512))
        {
            return IsEqualAtOnce<Vec256>(key, start, end);
        }

        nint size = (nint)(uint)key.Length * sizeof(T);
        nint offset = (nint)((byte*)end - (byte*)start) - TLanes.Bytes;
        offset &= offset >> 63;
        ref byte bits = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), (nint)(uint)key.Place + offset);
        return size <= TLanes.Bytes && TLanes.AreDisjoint(
            TLanes.XorLoad(TLanes.Load(ref Unsafe.Add(ref bits, size + Padding)), (byte*)start + offset), TLanes.Load(ref bits));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Compare<TLanes>(ref byte mask, nint size, byte* start, byte* end)
        where TLanes : struct, IVector<TLanes>
    {
        nint last = (nint)(end - start) - TLanes.Bytes;
        nint wanted = 0;
        do
        {
            nint offset = wanted + ((last - wanted) & ((last - wanted) >> 63));
            ref byte bits = ref Unsafe.Add(ref mask, offset);
            TLanes differences = TLanes.XorLoad(TLanes.Load(ref Unsafe.Add(ref bits, size + Padding)), start + offset);
            ulong differing = TLanes.IntersectingBytes(differences, TLanes.Load(ref bits));
            if (differing != 0)
            {
                return (int)((nuint)(offset + BitOperations.TrailingZeroCount(differing)) / (nuint)sizeof(T));
            }

            wanted += TLanes.Bytes;
        }
        while (wanted < size);

        return Equal;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int CompareInTiny(ref byte mask, nint size, byte* start, byte* text, byte* end)
    {
        if (end - text >= Vec128.Bytes)
        {
            return Compare<Vec128>(ref mask, size, start, end);
        }

        for (nint offset = 0; offset < size; offset++)
        {
            if (((start[offset] ^ Unsafe.Add(ref mask, size + Padding + offset)) & Unsafe.Add(ref mask, offset)) != 0)
            {
                return (int)offset / sizeof(T);
            }
        }

        return Equal;
    }
}
