using System.Runtime.Intrinsics;

namespace Bodkin.Vectors;

/// <summary>Stands in for the compress instruction that narrower vectors lack.</summary>
/// <remarks>
/// A kernel takes it before its loop: there, the test whether a static field is ready would spill every register.
/// </remarks>
internal readonly unsafe struct SetBits
{
    // Native memory that lives as long as the process, so that a kernel reads it without a bounds check.
    private readonly ulong* _table;

    private SetBits(ulong* table) => _table = table;

    public static SetBits Shared { get; } = new(Build());

    /// <summary>The places of the set bits of an 8-bit mask, one a byte, lowest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector128<byte> Places(ulong mask) => Vector128.CreateScalarUnsafe(_table[mask]).AsByte();

    /// <summary>
    /// Appends the 32-bit values whose lane of the test is zero, or else those whose lane is not; returns their end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* AppendWhere<TVector>(TVector test, bool isZero, TVector values, int* destination)
        where TVector : struct, IVector<TVector>
    {
        ulong lanes = TVector.DisjointLanes<uint>(test, test) ^ (isZero ? 0 : (1ul << (TVector.Bytes / 4)) - 1);
        TVector.StoreSelected32(values, lanes, destination, this);
        return destination + ulong.PopCount(lanes);
    }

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
