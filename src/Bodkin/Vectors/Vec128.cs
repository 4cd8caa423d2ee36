using System.Runtime.Intrinsics;

namespace Bodkin.Vectors;

/// <summary>SSE or NEON.</summary>
internal readonly unsafe struct Vec128(Vector128<byte> value) : IVector<Vec128>
{
    private readonly Vector128<byte> _value = value;

    public static int Bytes => 16;

    public static int ShuffleSpan => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 operator &(Vec128 left, Vec128 right) => new(left._value & right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 operator |(Vec128 left, Vec128 right) => new(left._value | right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 operator ^(Vec128 left, Vec128 right) => new(left._value ^ right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Broadcast(uint value) => new(Vector128.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Load(void* source) => new(Vector128.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Load(ref byte source) => new(Vector128.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 XorLoad(Vec128 value, void* source) => new(value._value ^ Vector128.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vec128 value, void* destination) => value._value.Store((byte*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong DisjointLanes<T>(Vec128 left, Vec128 right) => Unsafe.SizeOf<T>() switch
    {
        1 => Vector128.IsZero(left._value & right._value).ExtractMostSignificantBits(),
        2 => Vector128.IsZero(left._value.AsUInt16() & right._value.AsUInt16()).ExtractMostSignificantBits(),
        _ => Vector128.IsZero(left._value.AsUInt32() & right._value.AsUInt32()).ExtractMostSignificantBits(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 AndNot(Vec128 left, Vec128 right) => new(Vector128.AndNot(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Add8(Vec128 left, Vec128 right) => new(left._value + right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Add32(Vec128 left, Vec128 right) => new((left._value.AsUInt32() + right._value.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Multiply32(Vec128 left, Vec128 right) =>
        new((left._value.AsUInt32() * right._value.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 ShiftRight32(Vec128 value, int count) => new((value._value.AsUInt32() >>> count).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 ShiftRight32(Vec128 value, Vec128 count) => ShiftRight32(value, count._value.ToScalar());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 LoadBefore(void* source, void* end) => new(ReadBefore(source, end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Narrow(Vec128 lower, Vec128 upper) =>
        new(Vector128.Narrow(lower._value.AsUInt16(), upper._value.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 ZeroInEither<T>(Vec128 left, Vec128 right) => new(typeof(T) == typeof(byte)
        ? Vector128.Min(left._value, right._value)
        : Vector128.Min(left._value.AsUInt16(), right._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreDisjoint(Vec128 left, Vec128 right) => (left._value & right._value) == Vector128<byte>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong IntersectingBytes(Vec128 left, Vec128 right) => DisjointLanes<byte>(left, right) ^ 0xFFFF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 LoadTable(byte* table) => Load(table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 LoadWideTable(byte* table) => LoadTable(table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 LookupLowNibbles(Vec128 table, Vec128 bytes) =>
        new(Vector128.ShuffleNative(table._value, bytes._value & Vector128.Create((byte)15)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 LookupHighNibbles(Vec128 table, Vec128 bytes) => LookupLowNibbles(table, ShiftRight32(bytes, 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Spread(Vec128 bytes, Vec128 wordSelector, Vec128 byteSelector) =>
        new(Vector128.ShuffleNative(bytes._value, byteSelector._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSelected32(Vec128 values, ulong lanes, int* destination, SetBits setBits)
    {
        var places = Vector128.WidenLower(Vector128.WidenLower(setBits.Places(lanes)));
        var selector = (places * 0x04040404) + Vector128.Create(0x03020100u);
        Vector128.ShuffleNative(values._value, selector.AsByte()).Store((byte*)destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec128 Gather32(uint* table, uint* indexes) => new(ReadAt(table, indexes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector128<byte> ReadAt(uint* table, uint* indexes)
    {
        // Loads are what bounds this, so the indexes come two at a time.
        (ulong lower, ulong upper) = (RawMemory.Word((byte*)indexes), RawMemory.Word((byte*)(indexes + 2)));
        return Vector128.CreateScalarUnsafe(table[(uint)lower])
            .WithElement(1, table[lower >> 32]).WithElement(2, table[(uint)upper]).WithElement(3, table[upper >> 32]).AsByte();
    }

    internal static Vector128<byte> ReadBefore(void* source, void* end) => (byte*)end - (byte*)source >= Bytes
        ? Vector128.Load((byte*)source)
        : Vector128.Create(
            RawMemory.WordBefore((byte*)source, (byte*)end), RawMemory.WordBefore((byte*)source + 8, (byte*)end)).AsByte();
}
