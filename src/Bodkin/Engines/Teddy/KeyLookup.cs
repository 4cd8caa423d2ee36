using System.Numerics;
using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Teddy;

/// <summary>
/// Finds the longest of a few keys at one start. It repeats Teddy's test with a bit for each key instead of each bucket, so
/// mostly no key is left to compare, or only the right one.
/// </summary>
internal sealed unsafe class KeyLookup<T, TVector>
    where T : unmanaged
    where TVector : struct, IVector<TVector>
{
    /// <summary>With more keys than this, neighbours share a bit.</summary>
    public const int Bits = 64;

    private const int Places = 3;

    // Longest first, so the first that matches wins.
    private readonly MaskedKey[] _entries;
    private readonly MaskedKeys<T, TVector> _masked;
    private readonly ulong[] _keysByByte = new ulong[Places * 256];
    private readonly int _entriesPerBit;
    private readonly (int A, int B, int C) _offsets;
    private readonly int _reach;

    public KeyLookup(KeyGroup<T> group, ReadOnlySpan<int> offsets)
    {
        PatternSet<T> set = group.Set;
        _offsets = (offsets[0], offsets[1], offsets[2]);
        _reach = Math.Max(_offsets.A, Math.Max(_offsets.B, _offsets.C));
        _entriesPerBit = (group.Count + Bits - 1) / Bits;
        _masked = new(set, [.. group.Keys.OrderByDescending(set.List.LengthOf)], out _entries);
        for (int index = 0; index < _entries.Length; index++)
        {
            ulong bit = 1ul << (index / _entriesPerBit);
            for (int place = 0; place < Places; place++)
            {
                Accept(_keysByByte.AsSpan(place * 256, 256), set[_entries[index].Key], offsets[place], set.IgnoreCase, bit);
            }
        }
    }

    /// <summary>The first start before <paramref name="startsEnd"/> at which some key could match, or else that end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* NextPossible(T* at, T* startsEnd, T* end)
    {
        ref ulong keys = ref MemoryMarshal.GetArrayDataReference(_keysByByte);
        (int A, int B, int C) offsets = _offsets;
        for (T* stop = end - _reach < startsEnd ? end - _reach : startsEnd; at < stop; at++)
        {
            if (Possible(ref keys, at, offsets) != 0)
            {
                return at;
            }
        }

        while (at < startsEnd && PossibleAt(at, Loads.Distance(at, end)) == 0)
        {
            at++;
        }

        return at;
    }

    /// <summary>
    /// The longest key at a start, if one comparison shows it. If its length is 0, only <see cref="LongestAt"/> can tell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MaskedKey LongestAtOnce(T* start, T* text, T* end)
    {
        int room = Loads.Distance(start, end);
        if (room <= _reach || MaskedKeys<T, TVector>.IsTiny(text, end))
        {
            return default;
        }

        MaskedKey[] entries = _entries;
        ulong possible = Possible(ref MemoryMarshal.GetArrayDataReference(_keysByByte), start, _offsets);
        int index = BitOperations.TrailingZeroCount(possible) * _entriesPerBit;
        if ((uint)index >= (uint)entries.Length)
        {
            return default;
        }

        MaskedKey entry = entries[index];
        return entry.Length <= room && _masked.IsEqualAtOnce<TVector>(entry, start, end) ? entry : default;
    }

    /// <summary>The longest key at a start of the text, and its length; or None.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Key, int Length) LongestAt(T* start, T* text, T* end, ref long credit)
    {
        int room = Loads.Distance(start, end);
        credit -= 22;
        for (ulong possible = PossibleAt(start, room); possible != 0; possible &= possible - 1)
        {
            int index = BitOperations.TrailingZeroCount(possible) * _entriesPerBit;
            for (int last = index + _entriesPerBit; index < last && (uint)index < (uint)_entries.Length; index++)
            {
                MaskedKey entry = _entries[index];
                if (entry.Length > room)
                {
                    continue;
                }

                int difference = _masked.FirstDifference(entry, start, text, end);
                credit -= MaskedKeys<T, TVector>.CostOf(difference, entry.Length);
                if (difference == MaskedKeys<T, TVector>.Equal)
                {
                    return (entry.Key, entry.Length);
                }
            }
        }

        return (PatternSet<T>.None, 0);
    }

    private static void Accept(Span<ulong> keysByByte, ReadOnlySpan<T> key, int offset, bool ignoreCase, ulong bit)
    {
        if (offset >= key.Length)
        {
            foreach (ref ulong keys in keysByByte)
            {
                keys |= bit;
            }

            return;
        }

        int unit = Units.Value(key[offset]);
        keysByByte[(byte)unit] |= bit;
        keysByByte[(byte)(ignoreCase ? CaseFolding.AsciiCapital(unit) : unit)] |= bit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Possible(ref ulong keysByByte, T* start, (int A, int B, int C) offsets) =>
        Unsafe.Add(ref keysByByte, *(byte*)(start + (uint)offsets.A))
        & Unsafe.Add(ref keysByByte, (nuint)256 + *(byte*)(start + (uint)offsets.B))
        & Unsafe.Add(ref keysByByte, (nuint)512 + *(byte*)(start + (uint)offsets.C));

    // Past the text's end any unit will do: a key that reaches so far does not fit, and the others accept everything there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Within(int offset, int room) => offset & ((offset - room) >> 31);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong PossibleAt(T* start, int room) => Possible(
        ref MemoryMarshal.GetArrayDataReference(_keysByByte),
        start,
        (Within(_offsets.A, room), Within(_offsets.B, room), Within(_offsets.C, room)));
}
