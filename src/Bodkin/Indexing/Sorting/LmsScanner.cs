using System.Numerics;
using System.Runtime.Intrinsics;

namespace Bodkin.Indexing.Sorting;

/// <summary>Finds the LMS positions of a text from right to left, 64 suffix types at a time, so that no array of types is kept.</summary>
internal unsafe struct LmsScanner<T>(T* text, int length)
    where T : unmanaged
{
    /// <summary>The room that <see cref="Next"/> needs.</summary>
    public const int BatchSize = 1024;

    // The types from here on are known. The last suffix is larger than the empty one after it.
    private int known = length - 1;
    private ulong knownIsSmaller;

    /// <summary>Writes the next positions, descending, and returns how many: none at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next(int* batch)
    {
        int count = 0;
        while (known > 0 && count <= BatchSize - 32)
        {
            int width = Math.Min(known, 64);
            known -= width;
            ulong smaller = Types(text + known, width, knownIsSmaller);

            // Bit i stands for position known + i + 1: it is of type S, and the one before it is not.
            ulong lms = ((smaller >> 1) | (knownIsSmaller << (width - 1))) & ~smaller;
            knownIsSmaller = smaller & 1;
            count += BitOperations.PopCount(lms);
            for (int* slot = batch + count; lms != 0; lms &= lms - 1)
            {
                *--slot = known + 1 + BitOperations.TrailingZeroCount(lms);
            }
        }

        return count;
    }

    /// <summary>A bit for each suffix that is smaller than the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Types(T* start, int width, ulong nextIsSmaller)
    {
        ulong less = 0, equal = 0;
        int index = 0;
        for (; Vector128.IsHardwareAccelerated && index + Vector128<T>.Count <= width; index += Vector128<T>.Count)
        {
            Vector128<T> here = Vector128.Load(start + index), next = Vector128.Load(start + index + 1);
            less |= (ulong)Vector128.LessThan(here, next).ExtractMostSignificantBits() << index;
            equal |= (ulong)Vector128.Equals(here, next).ExtractMostSignificantBits() << index;
        }

        for (; index < width; index++)
        {
            nint here = Symbols.At(start, index), next = Symbols.At(start, index + 1);
            less |= (ulong)Symbols.Bit(here < next) << index;
            equal |= (ulong)Symbols.Bit(here == next) << index;
        }

        // A run of equal symbols takes the type of what follows it.
        less |= equal & (nextIsSmaller << (width - 1));
        for (int shift = 1; shift < 64; shift *= 2)
        {
            less |= equal & (less >> shift);
            equal &= equal >> shift;
        }

        return less;
    }
}
