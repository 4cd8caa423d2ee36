using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// Finds the LMS positions of a text from right to left, 64 suffix types at a time, so that no array of types is kept.
/// </summary>
internal unsafe struct LmsScanner<T>(T* text, int length)
    where T : unmanaged
{
    /// <summary>The room that <see cref="Next"/> needs.</summary>
    public const int BatchSize = 1024;

    private const int PrefetchDistance = 8192;

    // The types from here on are known. The last suffix is larger than the empty one after it.
    private int known = length - 1;
    private ulong knownIsSmaller;

    /// <summary>Writes the next positions, descending, and returns how many: none at the end.</summary>
    public int Next(int* batch) => VectorWidth.Widest switch
    {
        512 => Next<Vec512>(batch),
        256 => Next<Vec256>(batch),
        128 => Next<Vec128>(batch),
        _ => Next<VecScalar>(batch),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Next<TVector>(int* batch)
        where TVector : struct, IVector<TVector>
    {
        SetBits setBits = SetBits.Shared;
        int lanes = TVector.Bytes / sizeof(int);
        for (int lane = 0; lane < lanes; lane++)
        {
            batch[lane] = -lane;
        }

        TVector descending = TVector.Load(batch), step = TVector.Broadcast((uint)-lanes);
        nint count = 0;
        while (known > 0 && count <= BatchSize - 64)
        {
            int width = Math.Min(known, 64);
            TVector positions = TVector.Add32(descending, TVector.Broadcast((uint)known));
            known -= width;
            ulong smaller = Types(text + known, width, knownIsSmaller);

            // Bit i stands for position known + width - i: it is of type S, and the one before it is not.
            ulong lms = ((smaller << 1) | knownIsSmaller) & ~smaller & (ulong.MaxValue >> (64 - width));
            knownIsSmaller = smaller >> (width - 1);
            for (int bit = 0; bit < 64; bit += lanes)
            {
                ulong some = (lms >> bit) & ((1UL << lanes) - 1);
                TVector.StoreSelected32(positions, some, batch + count, setBits);
                count += BitOperations.PopCount(some);
                positions = TVector.Add32(positions, step);
            }
        }

        return (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Reverse(ulong bits)
    {
        bits = BinaryPrimitives.ReverseEndianness(bits);
        bits = ((bits >> 4) & 0x0F0F0F0F0F0F0F0F) | ((bits & 0x0F0F0F0F0F0F0F0F) << 4);
        bits = ((bits >> 2) & 0x3333333333333333) | ((bits & 0x3333333333333333) << 2);
        return ((bits >> 1) & 0x5555555555555555) | ((bits & 0x5555555555555555) << 1);
    }

    /// <summary>A bit for each suffix that is smaller than the next, the last suffix lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Types(T* start, int width, ulong nextIsSmaller)
    {
        // Hardware is slow to follow a scan that goes down.
        for (int line = 0; line < sizeof(T); line++)
        {
            RawMemory.Prefetch((byte*)start + (64 * line) - PrefetchDistance);
        }

        ulong less = 0, equal = 0;
        int index = 0;
        for (; Vector128.IsHardwareAccelerated && index + Vector256<T>.Count <= width; index += Vector256<T>.Count)
        {
            Vector256<T> here = Vector256.Load(start + index), next = Vector256.Load(start + index + 1);
            less |= (ulong)Vector256.LessThan(here, next).ExtractMostSignificantBits() << index;
            equal |= (ulong)Vector256.Equals(here, next).ExtractMostSignificantBits() << index;
        }

        for (; index < width; index++)
        {
            nint here = Symbols.At(start, index), next = Symbols.At(start, index + 1);
            less |= (ulong)Symbols.Bit(here < next) << index;
            equal |= (ulong)Symbols.Bit(here == next) << index;
        }

        // A run of equal symbols takes the type of what follows it: a carry runs through it.
        (less, equal) = (Reverse(less) >> (64 - width), Reverse(equal) >> (64 - width));
        return less | (equal & ~(equal + ((less << 1) | nextIsSmaller)));
    }
}
