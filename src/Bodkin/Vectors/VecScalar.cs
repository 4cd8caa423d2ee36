namespace Bodkin.Vectors;

/// <summary>Four bytes in an ordinary register, for machines without vectors. A table is held as its address.</summary>
internal readonly unsafe struct VecScalar(ulong value) : IVector<VecScalar>
{
    private readonly ulong _value = value;

    public static int Bytes => 4;

    public static int ShuffleSpan => 16;

    public uint Lane => (uint)_value;

    public static VecScalar operator &(VecScalar left, VecScalar right) => new(left._value & right._value);

    public static VecScalar operator |(VecScalar left, VecScalar right) => new(left._value | right._value);

    public static VecScalar operator ^(VecScalar left, VecScalar right) => new(left._value ^ right._value);

    public static VecScalar Broadcast(uint value) => new(value);

    public static VecScalar Load(void* source) => new(Unsafe.ReadUnaligned<uint>(source));

    public static VecScalar Load(ref byte source) => new(Unsafe.ReadUnaligned<uint>(ref source));

    public static VecScalar LoadBefore(void* source, void* end) => new((uint)RawMemory.WordBefore((byte*)source, (byte*)end));

    public static VecScalar XorLoad(VecScalar value, void* source) => value ^ Load(source);

    public static void Store(VecScalar value, void* destination) => Unsafe.WriteUnaligned(destination, (uint)value._value);

    public static VecScalar Narrow(VecScalar lower, VecScalar upper)
    {
        ulong both = (lower._value & 0x00FF00FF) | ((upper._value & 0x00FF00FF) << 32);
        both |= both >> 8;
        return new((both & 0xFFFF) | ((both >> 16) & 0xFFFF0000));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong DisjointLanes<T>(VecScalar left, VecScalar right)
    {
        uint shared = (uint)(left._value & right._value);
        return Unsafe.SizeOf<T>() switch
        {
            1 => IntersectingBytes(left, right) ^ 15,
            2 => ((ushort)shared == 0 ? 1u : 0) | (shared >> 16 == 0 ? 2u : 0),
            _ => shared == 0 ? 1u : 0,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VecScalar ZeroInEither<T>(VecScalar left, VecScalar right) => new(Tops<T>(left) & Tops<T>(right));

    public static bool AreDisjoint(VecScalar left, VecScalar right) => (left & right).Lane == 0;

    // The product collects the four top bits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong IntersectingBytes(VecScalar left, VecScalar right) => (Tops<byte>(left & right) * 0x00204081) >> 28;

    public static VecScalar LoadTable(byte* table) => new((ulong)table);

    public static VecScalar LoadWideTable(byte* table) => LoadTable(table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VecScalar LookupLowNibbles(VecScalar table, VecScalar bytes)
    {
        byte* entries = (byte*)table._value;
        ulong four = bytes._value;
        return new(entries[four & 15] | ((uint)entries[(four >> 8) & 15] << 8)
            | ((uint)entries[(four >> 16) & 15] << 16) | ((uint)entries[(four >> 24) & 15] << 24));
    }

    public static VecScalar LookupHighNibbles(VecScalar table, VecScalar bytes) =>
        LookupLowNibbles(table, ShiftRight32(bytes, 4));

    public static VecScalar AndNot(VecScalar left, VecScalar right) => new(left._value & ~right._value);

    // The top bits are added apart, so that no carry leaves its byte.
    public static VecScalar Add8(VecScalar left, VecScalar right) =>
        new(((left._value & 0x7F7F7F7F) + (right._value & 0x7F7F7F7F)) ^ ((left._value ^ right._value) & 0x80808080));

    public static VecScalar Add32(VecScalar left, VecScalar right) => new((uint)(left._value + right._value));

    public static VecScalar Multiply32(VecScalar left, VecScalar right) => new((uint)left._value * (uint)right._value);

    public static VecScalar ShiftRight32(VecScalar value, int count) => new(value._value >> count);

    public static VecScalar ShiftRight32(VecScalar value, VecScalar count) => ShiftRight32(value, (int)count.Lane);

    public static VecScalar Spread(VecScalar bytes, VecScalar wordSelector, VecScalar byteSelector) => bytes;

    public static VecScalar Gather32(uint* table, uint* indexes) => new(table[*indexes]);

    public static void StoreSelected32(VecScalar values, ulong lanes, int* destination, SetBits setBits) =>
        Store(values, destination);

    // The sum carries into the top bit of each lane that is not zero.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Tops<T>(VecScalar lanes)
    {
        uint lowBits = Unsafe.SizeOf<T>() == 1 ? 0x7F7F7F7Fu : 0x7FFF7FFF;
        return (((lanes.Lane & lowBits) + lowBits) | lanes.Lane) & ~lowBits;
    }
}
