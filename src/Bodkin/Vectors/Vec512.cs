using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>AVX-512. Without it the same answers come slowly, so that tests can force this width anywhere.</summary>
internal readonly unsafe struct Vec512(Vector512<byte> value) : IVector<Vec512>
{
    private readonly Vector512<byte> _value = value;

    public static int Bytes => 64;

    public static int ShuffleSpan
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Avx512Vbmi.IsSupported ? 64 : 16;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 operator &(Vec512 left, Vec512 right) => new(left._value & right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 operator |(Vec512 left, Vec512 right) => new(left._value | right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 operator ^(Vec512 left, Vec512 right) => new(left._value ^ right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Broadcast(uint value) => new(Vector512.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Load(void* source) => new(Vector512.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Load(ref byte source) => new(Vector512.LoadUnsafe(ref source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 XorLoad(Vec512 value, void* source) => new(value._value ^ Vector512.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vec512 value, void* destination) => value._value.Store((byte*)destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong DisjointLanes<T>(Vec512 left, Vec512 right) => Unsafe.SizeOf<T>() switch
    {
        1 => Vector512.IsZero(left._value & right._value).ExtractMostSignificantBits(),
        2 => Vector512.IsZero(left._value.AsUInt16() & right._value.AsUInt16()).ExtractMostSignificantBits(),
        _ => Vector512.IsZero(left._value.AsUInt32() & right._value.AsUInt32()).ExtractMostSignificantBits(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 AndNot(Vec512 left, Vec512 right) => new(Vector512.AndNot(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Add8(Vec512 left, Vec512 right) => new(left._value + right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Add32(Vec512 left, Vec512 right) => new((left._value.AsUInt32() + right._value.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Add64(Vec512 left, Vec512 right) => new((left._value.AsUInt64() + right._value.AsUInt64()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Multiply32(Vec512 left, Vec512 right) =>
        new((left._value.AsUInt32() * right._value.AsUInt32()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 ShiftRight32(Vec512 value, int count) => new((value._value.AsUInt32() >>> count).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 ShiftRight32(Vec512 value, Vec512 count) => Avx512F.IsSupported
        ? new(Avx512F.ShiftRightLogicalVariable(value._value.AsUInt32(), count._value.AsUInt32()).AsByte())
        : ShiftRight32(value, count._value.ToScalar());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 LoadBefore(void* source, void* end)
    {
        if (!Avx512BW.IsSupported)
        {
            return new(Vector512.Create(Vec256.ReadBefore(source, end), Vec256.ReadBefore((byte*)source + 32, end)));
        }

        // Clamped by arithmetic: the lengths of short texts are not predictable.
        long left = (byte*)end - (byte*)source;
        long excess = (left & ~(left >> 63)) - Bytes;
        var count = Vector512.Create((sbyte)(Bytes + (excess & (excess >> 63))));
        var wanted = Vector512.LessThan(Vector512<sbyte>.Indices, count).AsByte();
        return new(Avx512BW.MaskLoad((byte*)source, wanted, Vector512<byte>.Zero));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Narrow(Vec512 lower, Vec512 upper) => new(Avx512Vbmi.IsSupported
        ? Avx512Vbmi.PermuteVar64x8x2(lower._value, Vector512.CreateSequence((byte)0, (byte)2), upper._value)
        : Vector512.Narrow(lower._value.AsUInt16(), upper._value.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 ZeroInEither<T>(Vec512 left, Vec512 right) => new(typeof(T) == typeof(byte)
        ? Vector512.Min(left._value, right._value)
        : Vector512.Min(left._value.AsUInt16(), right._value.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreDisjoint(Vec512 left, Vec512 right) => (left._value & right._value) == Vector512<byte>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong IntersectingBytes(Vec512 left, Vec512 right) =>
        (~Vector512.IsZero(left._value & right._value)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 LoadTable(byte* table) => new(Avx512F.IsSupported
        ? Avx512F.BroadcastVector128ToVector512((uint*)table).AsByte()
        : Vector512.Create(Vector128.Load(table)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 LoadWideTable(byte* table) => Avx512Vbmi.IsSupported ? Load(table) : LoadTable(table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 LookupLowNibbles(Vec512 table, Vec512 bytes)
    {
        // The table stands four times in the vector, so a full permute ignores the upper bits without a mask.
        if (Avx512Vbmi.IsSupported)
        {
            return new(Avx512Vbmi.PermuteVar64x8(table._value, bytes._value));
        }

        var nibbles = bytes._value & Vector512.Create((byte)15);
        return new(Avx512BW.IsSupported ? Avx512BW.Shuffle(table._value, nibbles) : Vector512.Shuffle(table._value, nibbles));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 LookupHighNibbles(Vec512 table, Vec512 bytes) => LookupLowNibbles(table, ShiftRight32(bytes, 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Spread(Vec512 bytes, Vec512 wordSelector, Vec512 byteSelector)
    {
        if (Avx512Vbmi.IsSupported)
        {
            return new(Avx512Vbmi.PermuteVar64x8(bytes._value, byteSelector._value));
        }

        var words = Vector512.ShuffleNative(bytes._value.AsUInt32(), wordSelector._value.AsUInt32()).AsByte();
        return new(Avx512BW.IsSupported
            ? Avx512BW.Shuffle(words, byteSelector._value)
            : Vector512.Shuffle(words, byteSelector._value + (Vector512<byte>.Indices & Vector512.Create((byte)48))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Gather32(uint* table, uint* indexes) =>
        new(Vector512.Create(Vec256.ReadAt(table, indexes), Vec256.ReadAt(table, indexes + 8)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 SlideSelector(int bytes) => new(Vector512<byte>.Indices + Vector512.Create((byte)bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec512 Slide(Vec512 lower, Vec512 upper, Vec512 selector) =>
        new(Avx512Vbmi.PermuteVar64x8x2(lower._value, selector._value, upper._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSelected32(Vec512 values, ulong lanes, int* destination, SetBits setBits)
    {
        if (Avx512F.IsSupported)
        {
            var laneBits = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
            var selected = ~Vector512.IsZero(Vector512.Create((int)lanes) & laneBits);
            Avx512F.Compress(Vector512<int>.Zero, selected, values._value.AsInt32()).Store(destination);
            return;
        }

        Vec256.StoreSelected32(new(values._value.GetLower()), lanes & 255, destination, setBits);
        Vec256.StoreSelected32(new(values._value.GetUpper()), lanes >> 8, destination + ulong.PopCount(lanes & 255), setBits);
    }
}
