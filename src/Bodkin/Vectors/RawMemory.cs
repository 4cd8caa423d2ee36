using System.Runtime.Intrinsics.X86;

namespace Bodkin.Vectors;

/// <summary>Unchecked reads of single words, little-endian.</summary>
internal static unsafe class RawMemory
{
    // Far enough ahead to cover the memory's latency and a pause for confirming, and past the page edges at which hardware stops.
    private const int PrefetchDistance = 8192;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Word(byte* source) => Unsafe.ReadUnaligned<ulong>(source);

    /// <summary>Up to eight bytes, reading only those before <paramref name="end"/>; the others are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WordBefore(byte* source, byte* end)
    {
        long count = end - source;
        if (count >= 8)
        {
            return Word(source);
        }

        if (count >= 4)
        {
            return Unsafe.ReadUnaligned<uint>(source) | ((ulong)Unsafe.ReadUnaligned<uint>(end - 4) << (((int)count - 4) * 8));
        }

        return count <= 0
            ? 0
            : *source | ((ulong)source[count >> 1] << ((int)(count >> 1) * 8)) | ((ulong)end[-1] << (((int)count - 1) * 8));
    }

    /// <summary>For a scan that moves by a constant number of bytes, at most 256: fetches what a later turn will read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchAhead(void* address, int bytes)
    {
        Prefetch((byte*)address + PrefetchDistance);
        if (bytes > 64)
        {
            Prefetch((byte*)address + PrefetchDistance + 64);
        }

        if (bytes > 128)
        {
            Prefetch((byte*)address + PrefetchDistance + 128);
            Prefetch((byte*)address + PrefetchDistance + 192);
        }
    }

    /// <summary>A hint only: any address is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }
}
