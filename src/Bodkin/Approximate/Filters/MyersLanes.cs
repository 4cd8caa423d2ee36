using Bodkin.Vectors;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// Myers' bit-vectors, with one stretch of the block in each byte of two vectors: 128 columns of the edit matrix a step with
/// AVX-512. A byte holds, for seven rows, where the distance rises and falls down its column. Longer patterns take one pass per
/// word of rows, each handing the next how its last row changed from column to column. A stretch starts early by the longest span,
/// so it owes nothing to its neighbour. The cost is that of text length × words, whatever the text.
/// </summary>
internal sealed unsafe class MyersLanes<TVector>(LanePattern[] patterns) : LaneFilter(patterns)
    where TVector : struct, IVector<TVector>
{
    // Steps that all words take before any goes on, so that what they hand down stays in the first-level cache.
    private const int Tile = 64;

    private const uint LowBits = 0x01010101;
    private const uint RowBits = 0x7F7F7F7F;
    private const uint EvenBytes = 0x00FF00FF;

    // Scores are 16 bits wide, and biased so that this bit is clear within the limit.
    private const uint ScoreOnes = 0x00010001;
    private const uint PastLimit = 0x80008000;

    private readonly int _mostWords = patterns.Max(pattern => pattern.Words);

    public override long Overhead => (long)Lanes * Lead;

    // A step is one long chain of dependent operations, so two run side by side.
    private static int Lanes => 2 * TVector.Bytes;

    protected override void Prepare(LaneScratch scratch)
    {
        int stride = StrideOf(scratch.Block);
        fixed (byte* block = scratch.Block.Bytes)
        {
            Transposition.Turn(block, stride, Lanes, Whole(Lead + stride), Columns(scratch));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Mark(LanePattern pattern, LaneScratch scratch)
    {
        int stride = StrideOf(scratch.Block);
        byte* columns = Columns(scratch);
        byte* changes = columns + ((nint)Whole(Lead + stride) * Lanes);
        byte* scores = changes + (2 * Tile * Lanes);
        byte* states = scores + (2 * Lanes);
        new Span<uint>(scores, 2 * Lanes / sizeof(uint)).Fill((uint)(pattern.Rows + short.MaxValue - pattern.Limit) * ScoreOnes);
        for (int word = 0; word < pattern.Words; word++)
        {
            new Span<byte>(states + (2 * word * Lanes), Lanes).Fill(unchecked((byte)RowBits));
            new Span<byte>(states + (((2 * word) + 1) * Lanes), Lanes).Clear();
        }

        fixed (byte* tables = pattern.Tables)
        {
            for (int step = -pattern.Lead; step < stride; step += Tile)
            {
                int steps = Math.Min(Tile, stride - step);
                byte* tile = columns + ((nint)(Lead + step) * Lanes);
                Pass<TopWord>(tile, steps, tables, states, changes);
                for (int word = 1; word < pattern.Words; word++)
                {
                    Pass<LowerWord>(tile, steps, tables + (word * LanePattern.TableBytes), states + (2 * word * Lanes), changes);
                }

                Score(changes, steps, scores, step, 0, stride, scratch);
                Score(changes + TVector.Bytes, steps, scores + Lanes, step, TVector.Bytes, stride, scratch);
            }
        }
    }

    private static int Whole(int steps) => (steps + Transposition.Side - 1) & -Transposition.Side;

    // Odd, so that the stretches do not all fall into the same few sets of the cache.
    private static int StrideOf(SymbolBlock block) => ((block.Count + Lanes - 1) / Lanes) | 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pass<TWord>(byte* columns, int steps, byte* table, byte* state, byte* changes)
        where TWord : struct
    {
        (TVector lows, TVector highs) = (TVector.LoadTable(table), TVector.LoadTable(table + 16));
        (TVector lowBits, TVector rowBits) = (TVector.Broadcast(LowBits), TVector.Broadcast(RowBits));
        (TVector risesA, TVector risesB) = (TVector.Load(state), TVector.Load(state + TVector.Bytes));
        (TVector fallsA, TVector fallsB) = (TVector.Load(state + Lanes), TVector.Load(state + Lanes + TVector.Bytes));
        for (byte* end = columns + (steps * Lanes); columns < end; columns += Lanes, changes += 2 * Lanes)
        {
            (TVector a, TVector b) = (TVector.Load(columns), TVector.Load(columns + TVector.Bytes));
            a = TVector.LookupLowNibbles(lows, a) & TVector.LookupHighNibbles(highs, a);
            b = TVector.LookupLowNibbles(lows, b) & TVector.LookupHighNibbles(highs, b);
            Step<TWord>(a, ref risesA, ref fallsA, changes, lowBits, rowBits);
            Step<TWord>(b, ref risesB, ref fallsB, changes + TVector.Bytes, lowBits, rowBits);
        }

        TVector.Store(risesA, state);
        TVector.Store(risesB, state + TVector.Bytes);
        TVector.Store(fallsA, state + Lanes);
        TVector.Store(fallsB, state + Lanes + TVector.Bytes);
    }

    // Rises and falls go down a column; gains and losses go along a row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TWord>(TVector equal, ref TVector rises, ref TVector falls, byte* changes, TVector lowBits, TVector rowBits)
        where TWord : struct
    {
        TVector vertical = equal | falls;
        TVector gainAbove = default, lossAbove = default;
        if (typeof(TWord) == typeof(LowerWord))
        {
            gainAbove = TVector.Load(changes);
            lossAbove = TVector.Load(changes + Lanes);
            equal |= lossAbove;
        }

        TVector horizontal = (TVector.Add32(equal & rises, rises) ^ rises) | equal;
        TVector gains = (((horizontal | rises) & rowBits) ^ rowBits) | falls;
        TVector losses = rises & horizontal;
        TVector.Store(TVector.ShiftRight32(gains, LanePattern.EditRows - 1) & lowBits, changes);
        TVector.Store(TVector.ShiftRight32(losses, LanePattern.EditRows - 1) & lowBits, changes + Lanes);
        gains = TVector.Add32(gains, gains) | gainAbove;
        losses = TVector.Add32(losses, losses) | lossAbove;
        rises = (((vertical | gains) ^ rowBits) | losses) & rowBits;
        falls = gains & vertical;
    }

    // Sums the last row's changes for one vector of lanes, even and odd lanes apart.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Score(byte* changes, int steps, byte* scores, int firstStep, int firstLane, int stride, LaneScratch scratch)
    {
        ulong* passed = stackalloc ulong[2 * Tile];
        int* passedSteps = stackalloc int[Tile];
        int count = 0;
        (TVector even, TVector odd) = (TVector.Load(scores), TVector.Load(scores + TVector.Bytes));
        (TVector lowBits, TVector evenBytes) = (TVector.Broadcast(LowBits), TVector.Broadcast(EvenBytes));
        (TVector lessOne, TVector pastLimit) = (TVector.Broadcast(unchecked(0 - ScoreOnes)), TVector.Broadcast(PastLimit));
        for (int step = 0; step < steps; step++, changes += 2 * Lanes)
        {
            TVector changePlusOne = TVector.Add32(TVector.Load(changes), TVector.Load(changes + Lanes) ^ lowBits);
            even = TVector.Add32(even, TVector.Add32(changePlusOne & evenBytes, lessOne));
            odd = TVector.Add32(odd, TVector.Add32(TVector.ShiftRight32(changePlusOne, 8) & evenBytes, lessOne));
            if (TVector.DisjointLanes<ushort>(even & odd, pastLimit) != 0 && firstStep + step >= 0)
            {
                passed[2 * count] = TVector.DisjointLanes<ushort>(even, pastLimit);
                passed[(2 * count) + 1] = TVector.DisjointLanes<ushort>(odd, pastLimit);
                passedSteps[count++] = firstStep + step;
            }
        }

        TVector.Store(even, scores);
        TVector.Store(odd, scores + TVector.Bytes);
        for (int half = 0; half < 2 * count; half++)
        {
            for (ulong pairs = passed[half]; pairs != 0; pairs &= pairs - 1)
            {
                int lane = firstLane + (2 * (int)ulong.TrailingZeroCount(pairs)) + (half & 1);
                scratch.Mark((lane * stride) + passedSteps[half >> 1]);
            }
        }
    }

    // The turned block, then the changes of a tile, the scores and each word's state.
    private byte* Columns(LaneScratch scratch) =>
        scratch.Work((Whole(Lead + StrideOf(scratch.Block)) + (2 * Tile) + 2 + (2 * _mostWords)) * Lanes);

    private struct TopWord;

    private struct LowerWord;
}
