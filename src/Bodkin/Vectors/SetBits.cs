using System.Runtime.Intrinsics;

namespace Bodkin.Vectors;

/// <summary>Stands in for the compress instruction that narrower vectors lack.</summary>
internal static unsafe class SetBits
{
    // Native memory that lives as long as the process, so that a kernel reads it without a bounds check.
    private static readonly ulong* Table = Build();

    /// <summary>The places of the set bits of an 8-bit mask, one a byte, lowest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Places(ulong mask) => Vector128.CreateScalarUnsafe(Table[mask]).AsByte();

    private static ulong* Build()
    {
        ulong* table = (ulong*)NativeMemory.AllocZeroed(256, sizeof(ulong));
        for (int mask = 1; mask < 256; mask++)
        {
            table[mask] = (table[mask & (mask - 1)] << 8) | (uint)int.TrailingZeroCount(mask);
        }

        return table;
    }
}
