using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// One sweep of induced sorting: each suffix met puts the suffix before it into its bucket.
/// Done entry by entry, that waits on memory and on a branch that cannot be predicted. So the entries of a block that
/// act are listed first, and their text is asked for well ahead. A suffix placed inside the block cuts the block short
/// there. Blocks shrink when that happens and grow when it does not, and in a run of one symbol the plain loop takes over.
/// </summary>
internal sealed unsafe class Induction<T, TSweep>(T* text, int length, int* suffixes, int* cursors, Workshop workshop)
    where T : unmanaged
    where TSweep : struct, ISweep
{
    private const int ShortestBlock = 64;
    private const int PlainStretch = 256;
    private const int Ahead = Workshop.Lookahead;
    private const int CursorsAhead = 24;

    private int blockStart;
    private int blockEnd;

    // The block's acting entries in the order of the sweep, how many were listed, and how many lie before any cut.
    private int* acting;
    private int listed;
    private int valid;

    private static int Step
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSweep.Upward ? 1 : -1;
    }

    // Then slots miss the cache, so they are all claimed and asked for before any is written.
    private static bool HasManyBuckets
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(T) == 4;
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

        Action<int> doShare = DoShare;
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
                int blockLength = Math.Min(size, length - done);
                passed = PlaceBlock(blockLength, doShare);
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
    private static bool Acts(int entry) => Sieve.Acts<TSweep>(entry);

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
    private int PlaceBlock(int blockLength, Action<int> doShare)
    {
        blockEnd = blockStart + (Step * blockLength);
        int* lowest = suffixes + (TSweep.Upward ? blockStart : blockEnd + 1);
        listed = valid = Sieve.CopyActing<TSweep>(lowest, blockLength, workshop.Acting);
        acting = workshop.Acting + (TSweep.Upward ? 0 : listed - 1);
        if (workshop.Crew.Size == 1 || listed < Workshop.SharedBlock)
        {
            Read(0, listed);
            Place(0, listed);
        }
        else
        {
            workshop.Crew.Run(doShare);
            Place(workshop.Crew.Share(0, listed).To, listed);
        }

        return (blockEnd - blockStart) * Step;
    }

    /// <summary>Placing is serial, so while the first share is placed the other threads read the text for the rest.</summary>
    private void DoShare(int share)
    {
        (int from, int to) = workshop.Crew.Share(share, listed);
        Read(from, to);
        if (share == 0)
        {
            Place(from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Position(int entry) => (nint)(uint)(TSweep.Upward ? entry : entry & int.MaxValue);

    /// <summary>The two symbols before an entry's suffix may lie in different cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchBefore(T* text, int entry)
    {
        T* suffix = text + Position(entry);
        RawMemory.Prefetch(suffix - 1);
        RawMemory.Prefetch(suffix - 2);
    }

    /// <summary>The shorter this loop is, the more of its misses overlap. Placing in the same loop is slower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Read(nint from, nint to)
    {
        T* source = text;
        int* entry = acting + (Step * from);
        for (nint index = 0, count = Math.Min(Ahead, to - from); index < count; index++)
        {
            PrefetchBefore(source, entry[Step * index]);
        }

        for (Move* move = workshop.Moves + from, end = workshop.Moves + to; move < end; move++, entry += Step)
        {
            PrefetchBefore(source, entry[Step * Ahead]);
            nint position = Position(*entry) - 1;
            int symbol = (int)Symbols.At(source, position), next = Entry(source, position);
            move->Bucket = symbol;
            move->Entry = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int from, int to)
    {
        Move* first = workshop.Moves + from, move = first;
        while (move < workshop.Moves + Math.Min(to, valid))
        {
            move = ClaimSlots(move, workshop.Moves + Math.Min(to, valid));
        }

        for (int* all = suffixes; HasManyBuckets && first < move; first++)
        {
            all[first->Bucket] = first->Entry;
        }
    }

    /// <summary>Goes on until the block is cut, and returns the next move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Move* ClaimSlots(Move* move, Move* stop)
    {
        int* all = suffixes, heads = cursors;
        nint end = blockEnd;

        // About every other entry acts, and a move is as large as two, so the next block is fetched in step with this one.
        nint nextBlock = (nint)(all + end) - (Step * (nint)workshop.Moves);
        for (; move < stop; move++)
        {
            RawMemory.Prefetch((void*)(nextBlock + (Step * (nint)move)));
            nint target = Claim(heads + move->Bucket);
            if (HasManyBuckets)
            {
                RawMemory.Prefetch(heads + move[CursorsAhead].Bucket);
                RawMemory.Prefetch(all + target);
                move->Bucket = (int)target;
            }
            else
            {
                all[target] = move->Entry;
                RawMemory.Prefetch(all + target + (Step * (sizeof(T) == 1 ? 32 : 16)));
            }

            if ((TSweep.Upward ? target < end : target > end) && Acts(move->Entry))
            {
                CutAt((int)target);
                return move + 1;
            }
        }

        return move;
    }

    /// <summary>Ends the block at a slot that has gained an acting entry since the list was made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CutAt(int slot)
    {
        int dropped = 0;
        for (int* entry = suffixes + slot + Step, end = suffixes + blockEnd; entry != end; entry += Step)
        {
            dropped += Symbols.Bit(Acts(*entry));
        }

        valid -= dropped;
        blockEnd = slot;
    }
}
