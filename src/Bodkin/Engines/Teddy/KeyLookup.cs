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
    private readonly Entry[] _entries;
    private readonly byte[] _masked;
    private readonly ulong[] _keysByByte = new ulong[Places * 256];
    private readonly int _entriesPerBit;
    private readonly (int A, int B, int C) _offsets;

    public KeyLookup(KeyGroup<T> group, ReadOnlySpan<int> offsets)
    {
        _offsets = (offsets[0], offsets[1], offsets[2]);
        _entries = new Entry[group.Count];
        _entriesPerBit = (group.Count + Bits - 1) / Bits;
        _masked = new byte[group.Keys.Sum(key => MaskedKeys<T, TVector>.SizeOf(group.Set[key].Length))];
        (int count, int size) = (0, 0);
        foreach (int key in group.Keys.OrderByDescending(group.Set.List.LengthOf))
        {
            ReadOnlySpan<T> units = group.Set[key];
            MaskedKeys<T, TVector>.Write(units, group.Set.IgnoreCase, _masked.AsSpan(size));
            for (int place = 0; place < Places; place++)
            {
                Accept(
                    _keysByByte.AsSpan(place * 256, 256),
                    units,
                    offsets[place],
                    group.Set.IgnoreCase,
                    1ul << (count / _entriesPerBit));
            }

            _entries[count++] = new Entry(key, units.Length, size);
            size += MaskedKeys<T, TVector>.SizeOf(units.Length);
        }
    }

    /// <summary>The longest key at a start before <paramref name="end"/>, and its length; or None.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Key, int Length) LongestAt(T* start, T* end, ref long credit)
    {
        int room = (int)((nuint)((byte*)end - (byte*)start) / (nuint)sizeof(T));
        ulong possible = KeysAt(0, start, _offsets.A, room)
            & KeysAt(1, start, _offsets.B, room)
            & KeysAt(2, start, _offsets.C, room);
        credit -= 22;
        fixed (byte* masked = &MemoryMarshal.GetArrayDataReference(_masked))
        {
            for (; possible != 0; possible &= possible - 1)
            {
                int index = BitOperations.TrailingZeroCount(possible) * _entriesPerBit;
                for (int last = index + _entriesPerBit; index < last && (uint)index < (uint)_entries.Length; index++)
                {
                    Entry entry = _entries[index];
                    if (entry.Length > room)
                    {
                        continue;
                    }

                    int difference = MaskedKeys<T, TVector>.FirstDifference(masked + entry.Place, entry.Length, start, end);
                    credit -= MaskedKeys<T, TVector>.CostOf(difference, entry.Length);
                    if (difference == MaskedKeys<T, TVector>.Equal)
                    {
                        return (entry.Key, entry.Length);
                    }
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

    // Past the text's end any unit will do: a key that reaches so far does not fit, and the others accept everything there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong KeysAt(int place, T* start, int offset, int room) => Unsafe.Add(
        ref MemoryMarshal.GetArrayDataReference(_keysByByte),
        (nuint)(place * 256) + *(byte*)(start + (uint)(offset & ((offset - room) >> 31))));

    private readonly record struct Entry(int Key, int Length, int Place);
}
