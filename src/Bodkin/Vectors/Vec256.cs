using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>AVX2. Without it the same answers come slowly, so that tests can force this width anywhere.</summary>
internal readonly unsafe struct Vec256(Vector256<byte> value) : IVector<Vec256>
{
    private readonly Vector256<byte> _value = value;

    public static int Bytes => 32;

    public static int ShuffleSpan => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 operator &(Vec256 left, Vec256 right) => new(left._value & right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 operator |(Vec256 left, Vec256 right) => new(left._value | right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 operator ^(Vec256 left, Vec256 right) => new(left._value ^ right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Broadcast(uint value) => new(Vector256.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Load(void* source) => new(Vector256.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Load(ref byte source) => new(Vector256.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 XorLoad(Vec256 value, void* source) => new(value._value ^ Vector256.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vec256 value, void* destination) => value._value.Store((byte*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong DisjointLanes<T>(Vec256 left, Vec256 right) => Unsafe.SizeOf<T>() switch
    {
        1 => Vector256.IsZero(left._value & right._value).ExtractMostSignificantBits(),
        2 => Vector256.IsZero(left._value.AsUInt16() & right._value.AsUInt16()).ExtractMostSignificantBits(),
        _ => Vector256.IsZero(left._value.AsUInt32() & right._value.AsUInt32()).ExtractMostSignificantBits(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 AndNot(Vec256 left, Vec256 right) => new(Vector256.AndNot(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Add8(Vec256 left, Vec256 right) => new(left._value + right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Add32(Vec256 left, Vec256 right) => new((left._value.AsUInt32() + right._value.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Add64(Vec256 left, Vec256 right) => new((left._value.AsUInt64() + right._value.AsUInt64()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Multiply32(Vec256 left, Vec256 right) =>
        new((left._value.AsUInt32() * right._value.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 ShiftRight32(Vec256 value, int count) => new((value._value.AsUInt32() >>> count).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 ShiftRight32(Vec256 value, Vec256 count) => Avx2.IsSupported
        ? new(Avx2.ShiftRightLogicalVariable(value._value.AsUInt32(), count._value.AsUInt32()).AsByte())
        : ShiftRight32(value, count._value.ToScalar());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 LoadBefore(void* source, void* end) => new(ReadBefore(source, end));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Narrow(Vec256 lower, Vec256 upper) =>
        new(Vector256.Narrow(lower._value.AsUInt16(), upper._value.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasZero<T>(Vec256 value) => typeof(T) == typeof(byte)
        ? Vector256.IsZero(value._value).ExtractMostSignificantBits() != 0
        : Vector256.IsZero(value._value.AsUInt16()).AsByte().ExtractMostSignificantBits() != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 ZeroInEither<T>(Vec256 left, Vec256 right) => new(typeof(T) == typeof(byte)
        ? Vector256.Min(left._value, right._value)
        : Vector256.Min(left._value.AsUInt16(), right._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreDisjoint(Vec256 left, Vec256 right) => (left._value & right._value) == Vector256<byte>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong IntersectingBytes(Vec256 left, Vec256 right) => ~(uint)DisjointLanes<byte>(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 LoadTable(byte* table) => new(Vector256.Create(Vector128.Load(table)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 LoadWideTable(byte* table) => LoadTable(table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 LookupLowNibbles(Vec256 table, Vec256 bytes)
    {
        var nibbles = bytes._value & Vector256.Create((byte)15);
        return new(Avx2.IsSupported ? Avx2.Shuffle(table._value, nibbles) : Vector256.Shuffle(table._value, nibbles));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 LookupHighNibbles(Vec256 table, Vec256 bytes) => LookupLowNibbles(table, ShiftRight32(bytes, 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Spread(Vec256 bytes, Vec256 wordSelector, Vec256 byteSelector)
    {
        var words = Vector256.ShuffleNative(bytes._value.AsUInt32(), wordSelector._value.AsUInt32()).AsByte();
        return new(Avx2.IsSupported
            ? Avx2.Shuffle(words, byteSelector._value)
            : Vector256.Shuffle(words, byteSelector._value + (Vector256<byte>.Indices & Vector256.Create((byte)16))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSelected32(Vec256 values, ulong lanes, int* destination, SetBits setBits)
    {
        var places = Avx2.IsSupported
            ? Avx2.ConvertToVector256Int32(setBits.Places(lanes)).AsUInt32()
            : Vector256.WidenLower(Vector128.WidenLower(setBits.Places(lanes)).ToVector256Unsafe());
        Vector256.ShuffleNative(values._value.AsUInt32(), places).Store((uint*)destination);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec256 Gather32(uint* table, uint* indexes) => new(ReadAt(table, indexes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector256<byte> ReadAt(uint* table, uint* indexes) =>
        Vector256.Create(Vec128.ReadAt(table, indexes), Vec128.ReadAt(table, indexes + 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector256<byte> ReadBefore(void* source, void* end) => (byte*)end - (byte*)source >= Bytes
        ? Vector256.Load((byte*)source)
        : Vector256.Create(Vec128.ReadBefore(source, end), Vec128.ReadBefore((byte*)source + 16, end));
}
