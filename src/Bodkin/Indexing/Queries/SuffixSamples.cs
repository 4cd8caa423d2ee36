using System.Buffers.Binary;
using Bodkin.Indexing.Sorting;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Queries;

/// <summary>
/// The first 16 bytes of every 128th suffix, side by side. A search of them takes the place of all but the last steps in the
/// suffix array, for any alphabet, at an eighth of a byte per suffix.
/// </summary>
internal static unsafe class SuffixSamples
{
    public const int Spacing = 128;
    public const int KeyBytes = 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountFor(int length) => (int)(((long)length + Spacing - 1) / Spacing);

    /// <summary>Writes a key for every 128th of these suffixes, from the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write<T>(ReadOnlySpan<T> text, ReadOnlySpan<int> suffixes, Span<byte> keys)
        where T : unmanaged
    {
        int count = CountFor(suffixes.Length);
        fixed (T* start = text)
        {
            for (int sample = 0; sample < count; sample++)
            {
                RawMemory.Prefetch(start + suffixes[Math.Min(sample + 16, count - 1) * Spacing]);
                WriteKey(text[suffixes[sample * Spacing]..], 0, keys.Slice(sample * KeyBytes, KeyBytes));
            }
        }
    }

    /// <summary>
    /// The start of a string as a number that sorts as the string does, filled up with <paramref name="padding"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong High, ulong Low) Key<T>(ReadOnlySpan<T> start, byte padding)
        where T : unmanaged
    {
        UInt128 room = default;
        Span<byte> key = MemoryMarshal.AsBytes(new Span<UInt128>(ref room));
        WriteKey(start, padding, key);
        return (BinaryPrimitives.ReadUInt64BigEndian(key), BinaryPrimitives.ReadUInt64BigEndian(key[8..]));
    }

    /// <summary>One if the sample is less than the key, else zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IsBelow(byte* sample, ulong high, ulong low)
    {
        ulong first = Half(sample), second = Half(sample + 8);
        return Symbols.Bit(first < high) | (Symbols.Bit(first == high) & Symbols.Bit(second < low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAbove(byte* sample, ulong high, ulong low) =>
        (Half(sample) > high) | ((Half(sample) == high) & (Half(sample + 8) > low));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Half(byte* source) => BinaryPrimitives.ReverseEndianness(RawMemory.Word(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteKey<T>(ReadOnlySpan<T> start, byte padding, Span<byte> key)
        where T : unmanaged
    {
        if (start.Length >= KeyBytes / sizeof(T))
        {
            MemoryMarshal.AsBytes(start[..(KeyBytes / sizeof(T))]).CopyTo(key);
        }
        else
        {
            key.Fill(padding);
            MemoryMarshal.AsBytes(start).CopyTo(key);
        }

        if (sizeof(T) == 2)
        {
            Span<ushort> units = MemoryMarshal.Cast<byte, ushort>(key);
            BinaryPrimitives.ReverseEndianness(units, units);
        }
    }
}
