using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Hashing;

/// <summary>
/// Finds the best byte to end a chunk with. Every byte has a score, a hash of the four bytes that end with it and of the four
/// that lie 64 before those, and the first with the highest score wins. No score depends on another, so a vector takes as many as
/// it has bytes: each 32-bit lane scores four neighbours, and remembers its best score and the turn in which it met it. The cost
/// is the same for any data. The scores are a stored format, which docs/chunks.md defines.
/// </summary>
internal static unsafe class CutScan
{
    /// <summary>Bytes are scored in multiples of this.</summary>
    public const int Step = 192;

    /// <summary>How far the chunks advance for each step that is scored, on average.</summary>
    public const int Advance = 256;

    // Text has too few different runs of four bytes, and would tie all the time. Bytes from further back add variety at the cost
    // of one load.
    private const int Reach = 64;

    // Without it the scan is a quarter faster, but binaries and columns of numbers save less.
    private const uint Factor = 0x9E3779B1;

    // The product of the two is 1, so a score tells the bytes that have it.
    private const uint InverseFactor = 0x0E8B2F51;

    // About what memory delivers between two scans.
    private const int PauseBytes = 1024;

    /// <summary>
    /// Which byte of so many steps is best. The caller guarantees that there is one, and that 128 bytes before it can be read.
    /// For each step, <see cref="Advance"/> bytes are prefetched, from <paramref name="lead"/> further on.
    /// </summary>
    public static int Best<TVector>(byte* first, int steps, nint lead)
        where TVector : struct, IVector<TVector>
    {
        // Noting where a best score was met would cost a quarter of the time if it were done for each vector.
        int turn = Math.Min(6 * TVector.Bytes, Step);
        TVector factor = TVector.Broadcast(Factor);
        TVector best = TVector.Broadcast(0);
        TVector left = TVector.Broadcast((uint)(steps * Step));
        TVector leftAtBest = left;
        TVector mixed = Mixed<TVector>(first - TVector.Bytes);
        byte* end = first + (steps * Step);
        for (byte* next = first, ahead = first + lead; next < end; next += turn, ahead += turn * Advance / Step)
        {
            PrefetchTwoLines(ahead);
            TVector scores = ScoreThree(next, factor, ref mixed);
            if (turn == Step)
            {
                PrefetchTwoLines(ahead + (Advance / 2));
            }

            if (3 * TVector.Bytes < Step)
            {
                scores = UnsignedLanes.Max(scores, ScoreThree(next + (3 * TVector.Bytes), factor, ref mixed));
            }

            leftAtBest = UnsignedLanes.IfGreater(scores, best, left, leftAtBest);
            best = UnsignedLanes.Max(best, scores);
            left = TVector.Add32(left, TVector.Broadcast((uint)-turn));
        }

        // Memory would stand idle while the winner is found and the next scan starts.
        for (byte* ahead = first + lead + (steps * Advance), last = ahead + PauseBytes; ahead < last; ahead += Advance)
        {
            PrefetchTwoLines(ahead);
            PrefetchTwoLines(ahead + (Advance / 2));
        }

        return (int)(FirstBest(end, best, leftAtBest) - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchTwoLines(byte* bytes)
    {
        RawMemory.Prefetch(bytes);
        RawMemory.Prefetch(bytes + 64);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Mixed<TVector>(byte* bytes)
        where TVector : struct, IVector<TVector> => TVector.Load(bytes) ^ TVector.Load(bytes - Reach);

    /// <summary>Each lane's highest score in three vectors. <paramref name="mixed"/> carries the vector before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector ScoreThree<TVector>(byte* bytes, TVector factor, ref TVector mixed)
        where TVector : struct, IVector<TVector>
    {
        TVector first = Mixed<TVector>(bytes);
        TVector second = Mixed<TVector>(bytes + TVector.Bytes);
        TVector scores = UnsignedLanes.Max(
            SlidingWords.HighestProduct(mixed, first, factor), SlidingWords.HighestProduct(first, second, factor));
        mixed = Mixed<TVector>(bytes + (2 * TVector.Bytes));
        return UnsignedLanes.Max(scores, SlidingWords.HighestProduct(second, mixed, factor));
    }

    /// <summary>Looks for the highest score of all lanes, from the first turn in which one of them met it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte* FirstBest<TVector>(byte* end, TVector best, TVector leftAtBest)
        where TVector : struct, IVector<TVector>
    {
        const uint Ones = 0x01010101;
        uint score = UnsignedLanes.Highest(best);
        TVector ofWinners = UnsignedLanes.IfGreater(TVector.Broadcast(score), best, TVector.Broadcast(0), leftAtBest);
        uint word = score * InverseFactor;
        (TVector a, TVector b) = (TVector.Broadcast((byte)word * Ones), TVector.Broadcast((byte)(word >> 8) * Ones));
        (TVector c, TVector d) = (TVector.Broadcast((byte)(word >> 16) * Ones), TVector.Broadcast((word >> 24) * Ones));
        for (byte* next = end - UnsignedLanes.Highest(ofWinners); next < end; next += TVector.Bytes)
        {
            TVector differences = (Mixed<TVector>(next - 3) ^ a) | (Mixed<TVector>(next - 2) ^ b)
                | (Mixed<TVector>(next - 1) ^ c) | (Mixed<TVector>(next) ^ d);
            ulong found = TVector.DisjointLanes<byte>(differences, differences);
            if (found != 0)
            {
                return next + BitOperations.TrailingZeroCount(found);
            }
        }

        // Only if another thread has written to the data.
        return end - 1;
    }
}
