using System.Runtime.Intrinsics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>Names the LMS substrings of any text by their rank: sorts them by induction, then compares neighbours.</summary>
internal static unsafe class InducedNaming
{
    private const int Ahead = Workshop.Lookahead / 2;

    /// <summary>Leaves the names, in text order, at the end of <paramref name="suffixes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Count, int Distinct) Name<T>(T* text, int length, int* suffixes, Buckets buckets, Workshop workshop)
        where T : unmanaged
    {
        new Span<int>(suffixes, length).Clear();
        int count = Seed(text, length, suffixes, buckets.Tails());
        if (count == 0)
        {
            return default;
        }

        new Induction<T, UpwardSweep>(text, length, suffixes, buckets.Heads(), workshop).Run(keep: false);
        new Induction<T, DownwardSweep>(text, length, suffixes, buckets.Tails(), workshop).Run(keep: false);
        Sieve.CopyActing<UpwardSweep>(suffixes, length, suffixes);

        // No two LMS positions are neighbours, so half a position is a slot of its own.
        int* slots = suffixes + count;
        new Span<int>(slots, length / 2).Clear();
        WriteLengths(text, length, slots);
        int distinct = Rank(text, length, suffixes, count, slots);
        Sieve.CopyActing<DownwardSweep>(slots, length / 2, slots);
        var names = new Span<int>(suffixes + length - count, count);
        new Span<int>(slots, count).CopyTo(names);
        foreach (ref int name in names)
        {
            name = ~name;
        }

        return (count, distinct);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Seed<T>(T* text, int length, int* suffixes, int* tails)
        where T : unmanaged
    {
        int* batch = stackalloc int[LmsScanner<T>.BatchSize];
        int* targets = stackalloc int[LmsScanner<T>.BatchSize];
        var scanner = new LmsScanner<T>(text, length);
        int total = 0;
        for (int count; (count = scanner.Next(batch)) > 0; total += count)
        {
            for (nint index = 0; sizeof(T) == 4 && index < count; index++)
            {
                RawMemory.Prefetch(tails + Symbols.At(text, batch[index]));
            }

            for (nint index = 0; index < count; index++)
            {
                targets[index] = --tails[Symbols.At(text, batch[index])];
                RawMemory.Prefetch(suffixes + targets[index]);
            }

            for (nint index = 0; index < count; index++)
            {
                suffixes[targets[index]] = batch[index];
            }
        }

        return total;
    }

    /// <summary>
    /// A substring includes the next LMS symbol. The last has none and equals no other, so its length stays zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteLengths<T>(T* text, int length, int* slots)
        where T : unmanaged
    {
        int* batch = stackalloc int[LmsScanner<T>.BatchSize];
        var scanner = new LmsScanner<T>(text, length);
        for (int count, next = 0; (count = scanner.Next(batch)) > 0;)
        {
            for (nint index = 0; index < count; index++)
            {
                int position = batch[index];
                slots[position >> 1] = next == 0 ? 0 : next - position + 1;
                next = position;
            }
        }
    }

    /// <summary>Replaces each length by the complement of a name, and returns how many names there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Rank<T>(T* text, int length, int* sorted, int count, int* slots)
        where T : unmanaged
    {
        int name = 0;
        nint previous = 0, previousSize = -1;
        for (nint index = 0; index < count; index++)
        {
            nint coming = sorted[Math.Min(index + Ahead, count - 1)];
            RawMemory.Prefetch(slots + (coming >> 1));
            RawMemory.Prefetch(text + coming);
            RawMemory.Prefetch((byte*)(text + coming) + 31);

            nint position = sorted[index], size = slots[position >> 1];
            if (size * sizeof(T) <= 32 && (length - Math.Max(position, previous)) * sizeof(T) >= 32)
            {
                uint equal = EqualBytes((byte*)(text + position), (byte*)(text + previous));
                name += Symbols.Bit((size != previousSize) | ((~equal & ((1UL << (int)(size * sizeof(T))) - 1)) != 0));
            }
            else if (size != previousSize
                || !new Span<T>(text + position, (int)size).SequenceEqual(new Span<T>(text + previous, (int)size)))
            {
                name++;
            }

            slots[position >> 1] = -name;
            (previous, previousSize) = (position, size);
        }

        return name;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint EqualBytes(byte* left, byte* right) =>
        Vector256.Equals(Vector256.Load(left), Vector256.Load(right)).ExtractMostSignificantBits();
}
