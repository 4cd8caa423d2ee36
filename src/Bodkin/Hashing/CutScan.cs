using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Hashing;

/// <summary>
/// Finds the best byte to end a chunk with. Every byte has a score, a hash of the four bytes that end with it and of the four
/// that lie 64 before those, and the first with the highest score wins. No score depends on another, so a vector takes as many as
/// it has bytes: each 32-bit lane scores four neighbours, and remembers its best score and where it met it. The cost is the same
/// for any data. The scores are a stored format, which docs/chunks.md defines.
/// </summary>
internal static unsafe class CutScan
{
    // Text has too few different runs of four bytes, and would tie all the time. Bytes from a whole vector back add variety at
    // the cost of one load.
    private const int Reach = 64;

    private const uint Factor = 0x9E3779B1;

    // Vectors in one step. Noting where a best score was met costs a fifth of the time if it is done for each.
    private const int Vectors = 4;

    private const int CacheLine = 64;

    /// <summary>
    /// Which of <paramref name="count"/> bytes is best. The caller guarantees that there are at least 256, and that 128 before
    /// them can be read. As many bytes are prefetched, from <paramref name="lead"/> further on.
    /// </summary>
    public static int Best<TVector>(byte* first, int count, nint lead)
        where TVector : struct, IVector<TVector>
    {
        int stride = Vectors * TVector.Bytes;
        TVector factor = TVector.Broadcast(Factor);
        TVector best = TVector.Broadcast(0);
        (TVector step, TVector bestSteps) = (best, best);
        TVector loaded = TVector.Load(first - TVector.Bytes);
        TVector mixed = loaded ^ TVector.Load(first - TVector.Bytes - Reach);
        int whole = count & -stride;
        for (byte* next = first, end = first + whole; next < end; next += stride)
        {
            TVector scores = Scores(next, 0, lead, factor, ref loaded, ref mixed);
            scores = UnsignedLanes.Max(scores, Scores(next, 1, lead, factor, ref loaded, ref mixed));
            scores = UnsignedLanes.Max(scores, Scores(next, 2, lead, factor, ref loaded, ref mixed));
            scores = UnsignedLanes.Max(scores, Scores(next, 3, lead, factor, ref loaded, ref mixed));
            bestSteps = UnsignedLanes.IfGreater(scores, best, step, bestSteps);
            best = UnsignedLanes.Max(best, scores);
            step = TVector.Add32(step, TVector.Broadcast((uint)stride));
        }

        return IndexOf(Larger(BestKeyOfLanes(first, best, bestSteps), BestKey(first, whole, count)));
    }

    /// <summary>
    /// In each lane of a step's vector, the highest score of its four bytes. The last two carry on from the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Scores<TVector>(
        byte* step, int vector, nint lead, TVector factor, ref TVector loaded, ref TVector mixed)
        where TVector : struct, IVector<TVector>
    {
        if (vector * TVector.Bytes % CacheLine == 0)
        {
            RawMemory.Prefetch(step + lead + (vector * TVector.Bytes));
        }

        TVector far = TVector.Bytes == Reach ? loaded : TVector.Load(step + (vector * TVector.Bytes) - Reach);
        loaded = TVector.Load(step + (vector * TVector.Bytes));
        TVector current = loaded ^ far;
        ByteShifts.Earlier(mixed, current, out TVector one, out TVector two, out TVector three);
        mixed = current;
        return UnsignedLanes.Max(
            UnsignedLanes.Max(TVector.Multiply32(current, factor), TVector.Multiply32(one, factor)),
            UnsignedLanes.Max(TVector.Multiply32(two, factor), TVector.Multiply32(three, factor)));
    }

    /// <summary>Scores again, one by one, the bytes of the step in which a lane met the highest score.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long BestKeyOfLanes<TVector>(byte* first, TVector best, TVector bestSteps)
        where TVector : struct, IVector<TVector>
    {
        long winner = 0;
        TVector differences = best ^ TVector.Broadcast(UnsignedLanes.Highest(best));
        for (ulong lanes = TVector.DisjointLanes<uint>(differences, differences); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            int start = Unsafe.Add(ref Unsafe.As<TVector, int>(ref bestSteps), lane) + (4 * lane);
            for (int group = start; group < start + (Vectors * TVector.Bytes); group += TVector.Bytes)
            {
                winner = Larger(winner, BestKey(first, group, group + 4));
            }
        }

        return winner;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long BestKey(byte* first, int from, int to)
    {
        long winner = 0;
        for (int index = from; index < to; index++)
        {
            byte* window = first + index - 3;
            uint bytes = Unsafe.ReadUnaligned<uint>(window) ^ Unsafe.ReadUnaligned<uint>(window - Reach);
            winner = Larger(winner, Key(bytes * Factor, index));
        }

        return winner;
    }

    /// <summary>With the index inverted below the score, the largest key is the highest score at its first place.</summary>
    private static long Key(uint score, int index) => ((long)score << 31) | (uint)(~index & int.MaxValue);

    private static int IndexOf(long key) => (int)~key & int.MaxValue;

    /// <summary>For values that are not negative, and without a branch, which could not be predicted.</summary>
    private static long Larger(long left, long right) => left - ((left - right) & ((left - right) >> 63));
}
