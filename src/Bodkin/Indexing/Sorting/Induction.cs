using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// One sweep of induced sorting: each suffix met puts the suffix before it into its bucket.
/// Done entry by entry, that waits on memory and on a branch that cannot be predicted. So a block is done in stages, each a
/// tight loop: list the entries that act, read their symbols, place them. A suffix placed inside the block cuts the block short
/// there. Blocks shrink when that happens and grow when it does not, and in a run of one symbol the plain loop takes over.
/// </summary>
internal sealed unsafe class Induction<T, TSweep>(T* text, int length, int* suffixes, int* cursors, Workshop workshop)
    where T : unmanaged
    where TSweep : struct, ISweep
{
    private const int ShortestBlock = 64;
    private const int PlainStretch = 256;
    private const int Ahead = Workshop.Lookahead;

    private int blockStart;
    private int blockLength;

    private static int Step
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSweep.Upward ? 1 : -1;
    }

    /// <param name="keep">Whether entries that have acted stay. Without them, both sweeps leave only the LMS suffixes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(bool keep)
    {
        if (TSweep.Upward)
        {
            // The empty suffix comes before all, and has no slot.
            suffixes[cursors[Symbols.At(text, length - 1)]++] = Entry(text, length - 1);
        }

        Action<int> gatherShare = GatherShare;
        int size = ShortestBlock;
        for (int done = 0; done < length;)
        {
            blockStart = TSweep.Upward ? done : length - 1 - done;
            int passed;
            if (size < ShortestBlock)
            {
                passed = Math.Min(PlainStretch, length - done);
                PlaceOneByOne(passed);
                size = ShortestBlock;
            }
            else
            {
                blockLength = Math.Min(size, length - done);
                passed = PlaceBlock(gatherShare);
                size = passed < blockLength ? (passed + size) / 4 : Math.Min(size + (size / 8), workshop.LongestBlock);
            }

            if (!TSweep.Upward || !keep)
            {
                Retire(suffixes + (TSweep.Upward ? done : length - done - passed), passed, keep);
            }

            done += passed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Acts(int entry) => TSweep.Upward ? entry > 0 : entry < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Entry(T* text, nint position)
    {
        if (position == 0)
        {
            return 0;
        }

        nint difference = Symbols.At(text, position - 1) - Symbols.At(text, position) - (TSweep.Upward ? 0 : 1);
        return (int)position | ((int)difference & int.MinValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Claim(int* cursor) => TSweep.Upward ? (*cursor)++ : --*cursor;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Retire(int* entries, int count, bool keep)
    {
        var mask = new Vector<int>(int.MaxValue);
        int index = 0;
        for (; index + Vector<int>.Count <= count; index += Vector<int>.Count)
        {
            Vector<int> some = Vector.Load(entries + index);
            (keep ? some & mask : TSweep.Upward ? Vector.Min(some, default) : Vector.Max(some, default)).Store(entries + index);
        }

        for (; index < count; index++)
        {
            entries[index] = keep ? entries[index] & int.MaxValue : Acts(entries[index]) ? 0 : entries[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceOneByOne(int count)
    {
        for (int* slot = suffixes + blockStart; count > 0; count--, slot += Step)
        {
            if (Acts(*slot))
            {
                nint position = (*slot & int.MaxValue) - 1;
                suffixes[Claim(cursors + Symbols.At(text, position))] = Entry(text, position);
            }
        }
    }

    /// <summary>Returns how many entries of the block were passed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PlaceBlock(Action<int> gatherShare)
    {
        int shares = blockLength >= Workshop.SharedBlock ? workshop.Crew.Size : 1;
        if (shares > 1)
        {
            workshop.Crew.Run(gatherShare);
        }
        else
        {
            Gather(workshop.Trays[0], 0, blockLength);
        }

        int end = blockStart + (Step * blockLength);
        for (int share = 0; share < shares; share++)
        {
            end = Place(workshop.Trays[share], end);
        }

        return (end - blockStart) * Step;
    }

    private void GatherShare(int share)
    {
        (int from, int to) = workshop.Crew.Share(share, blockLength);
        Gather(workshop.Trays[share], from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(Tray tray, int from, int to)
    {
        T* source = text;
        int* all = suffixes, slots = tray.Slots, symbols = tray.Symbols, entries = tray.Entries;
        nint count = 0;
        for (nint slot = blockStart + (Step * from), end = blockStart + (Step * to); slot != end; slot += Step)
        {
            int entry = all[slot];
            slots[count] = (int)slot;
            entries[count] = (entry & int.MaxValue) - 1;
            count += Symbols.Bit(Acts(entry));
        }

        for (nint index = 0; index < Math.Min(count, Ahead); index++)
        {
            RawMemory.Prefetch(source + entries[index]);
        }

        for (nint index = 0; index < count; index++)
        {
            RawMemory.Prefetch(source + entries[index + Ahead]);
            nint position = entries[index];
            symbols[index] = (int)Symbols.At(source, position);
            entries[index] = Entry(source, position);
        }

        tray.Count = (int)count;
    }

    /// <summary>Places what was gathered from the slots before <paramref name="end"/>, and returns where the block now ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Place(Tray tray, int end)
    {
        int* all = suffixes, heads = cursors, symbols = tray.Symbols, entries = tray.Entries;
        nint count = CountBefore(tray.Slots, tray.Count, end);
        for (nint index = 0; index < count; index++)
        {
            if (sizeof(T) == 4)
            {
                RawMemory.Prefetch(heads + symbols[index + Ahead]);
            }

            int target = Claim(heads + symbols[index]);
            if (sizeof(T) == 1)
            {
                all[target] = entries[index];
                RawMemory.Prefetch(all + target + (Step * 32));
            }
            else
            {
                symbols[index] = target;
                RawMemory.Prefetch(all + target);
            }

            if ((TSweep.Upward ? target < end : target > end) && Acts(entries[index]))
            {
                end = target;
                count = CountBefore(tray.Slots, count, end);
            }
        }

        for (nint index = 0; sizeof(T) > 1 && index < count; index++)
        {
            all[symbols[index]] = entries[index];
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint CountBefore(int* slots, nint count, int end)
    {
        while (count > 0 && (TSweep.Upward ? slots[count - 1] >= end : slots[count - 1] <= end))
        {
            count--;
        }

        return count;
    }
}
