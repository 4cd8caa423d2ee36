using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Spelling;

/// <summary>
/// Finds the words of a shelf that may be within two edits of a typed word, by filling in the edit table for a whole vector of
/// words at once, one bit each. For "cat" against three-letter words, the row (0, c) is the set whose first letter agrees; AND
/// with (1, a) and (2, t) leaves the exact matches, and each edit allowed is one more such set, fed by the one before it.
/// At worst it reads three bits for each letter of each word.
/// </summary>
internal static unsafe class BandScan
{
    public const int MostEdits = 2;

    private const int Diagonals = 3;

    // Twenty rows are read side by side, which is more than the processor prefetches by itself.
    private const int BytesAhead = 256;

    // Nearly every vector of words survives this many letters, and few survive another two.
    private const int StepsBeforeLooking = 5;

    /// <summary>The typed word's length must be within two of the shelf's.</summary>
    public static void Run(WordShelf shelf, ReadOnlySpan<int> typed, Candidates found, int vectorBits)
    {
        switch (vectorBits)
        {
            case 512: Run<Vec512>(shelf, typed, found); break;
            case 256: Run<Vec256>(shelf, typed, found); break;
            case 128: Run<Vec128>(shelf, typed, found); break;
            default: Run<VecScalar>(shelf, typed, found); break;
        }

        GC.KeepAlive(shelf);
    }

    private static void Run<TVector>(WordShelf shelf, ReadOnlySpan<int> typed, Candidates found)
        where TVector : struct, IVector<TVector>
    {
        switch (Math.Abs(shelf.Length - typed.Length))
        {
            case 0: Run<TVector, EqualBand<TVector>>(shelf, typed, found); break;
            case 1: Run<TVector, OneLongerBand<TVector>>(shelf, typed, found); break;
            default: Run<TVector, TwoLongerBand<TVector>>(shelf, typed, found); break;
        }
    }

    private static void Run<TVector, TBand>(WordShelf shelf, ReadOnlySpan<int> typed, Candidates found)
        where TVector : struct, IVector<TVector>
        where TBand : struct, IBand<TVector>
    {
        int steps = Math.Min(shelf.Length, typed.Length);
        byte** rows = stackalloc byte*[Diagonals * steps];
        for (int step = 0; step < steps; step++)
        {
            for (int diagonal = 0; diagonal < Diagonals; diagonal++)
            {
                int longer = step + diagonal + TBand.LowestDiagonal;
                rows[(Diagonals * step) + diagonal] = typed.Length <= shelf.Length ? shelf.Row(longer, typed[step])
                    : longer < typed.Length ? shelf.Row(step, typed[longer])
                    : shelf.EmptyRow;
            }
        }

        ulong* survivors = stackalloc ulong[16];
        nint end = (shelf.Count + 7) / 8;
        for (nint at = 0; (at = NextSurvivors<TVector, TBand>(rows, steps, at, end, survivors)) < end; at += TVector.Bytes)
        {
            Collect(shelf, (int)at * 8, survivors, (TVector.Bytes + 7) / 8, found);
        }
    }

    /// <summary>
    /// Stops at the first vector with a word left in it, and stores the sets for two edits and, 64 bytes on, for one.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static nint NextSurvivors<TVector, TBand>(byte** rows, int steps, nint at, nint end, ulong* survivors)
        where TVector : struct, IVector<TVector>
        where TBand : struct, IBand<TVector>
    {
        var all = TVector.Broadcast(uint.MaxValue);
        byte** last = rows + (Diagonals * (steps - 1));
        byte** firstLook = rows + (Diagonals * Math.Min(steps - 1, StepsBeforeLooking));
        for (; at < end; at += TVector.Bytes)
        {
            TBand band = default;
            band.Start(all);
            for (byte** row = rows; ; row += Diagonals)
            {
                band.Step(TVector.Load(row[0] + at), TVector.Load(row[1] + at), TVector.Load(row[2] + at));
                RawMemory.Prefetch(row[0] + at + BytesAhead);
                RawMemory.Prefetch(row[1] + at + BytesAhead);
                RawMemory.Prefetch(row[2] + at + BytesAhead);
                if (row < firstLook)
                {
                    continue;
                }

                if (TVector.IntersectingBytes(band.WithinTwo, all) == 0)
                {
                    break;
                }

                if (row == last)
                {
                    TVector.Store(band.WithinTwo, survivors);
                    TVector.Store(band.WithinOne, survivors + 8);
                    return at;
                }
            }
        }

        return end;
    }

    private static void Collect(WordShelf shelf, int firstPlace, ulong* survivors, int words, Candidates found)
    {
        for (int word = 0; word < words; word++)
        {
            for (ulong bits = survivors[word]; bits != 0; bits &= bits - 1)
            {
                int bit = BitOperations.TrailingZeroCount(bits);
                int place = firstPlace + (64 * word) + bit;
                if (place < shelf.Count)
                {
                    ((survivors[8 + word] >> bit & 1) != 0 ? found.Near : found.Far).Add(shelf.NumberAt(place));
                }
            }
        }
    }
}
