using Bodkin.Vectors;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// Myers' bit-vectors, with one stretch of the block in each byte of three vectors: 192 columns of the edit matrix a step with
/// AVX-512. A byte holds, for eight rows, where the distance rises and falls down its column. Longer patterns take one pass per
/// word of rows, each handing the next how its last row changed from column to column. A stretch starts early by the longest
/// span, so it owes nothing to its neighbour. The cost is that of text length × words, whatever the text.
/// </summary>
internal sealed unsafe class MyersLanes<TVector>(LanePattern[] patterns) : LaneFilter(patterns)
    where TVector : struct, IVector<TVector>
{
    // Steps that all words take before any goes on, so that what they hand down stays in the first-level cache.
    private const int Tile = 48;

    // A step is one long chain of dependent operations, so several run side by side. More would not fit AVX2's registers.
    private const int Chains = 3;

    private const uint LowBits = 0x01010101;

    // A lane's score is this plus the limit less its distance, so its top bit says that it is within the limit.
    private const int AtLimit = 0x80;

    private readonly int _mostWords = patterns.Max(pattern => pattern.Words);

    public override long Overhead => (long)Lanes * Lead;

    private static int Lanes => Chains * TVector.Bytes;

    protected override void Prepare(LaneScratch scratch)
    {
        int stride = StrideOf(scratch.Block);
        fixed (byte* block = scratch.Block.Bytes)
        {
            Transposition.Turn<TVector>(block, stride, Lanes, Whole(Lead + stride), Columns(scratch));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Mark(LanePattern pattern, LaneScratch scratch)
    {
        int stride = StrideOf(scratch.Block);
        byte* columns = Columns(scratch);
        byte* changes = columns + ((nint)Whole(Lead + stride) * Lanes);
        byte* scores = changes + (2 * Tile * Lanes);
        int* surplus = (int*)(scores + Lanes);
        byte* states = (byte*)(surplus + Lanes);
        new Span<byte>(scores, Lanes).Fill((byte)(AtLimit + pattern.Limit - pattern.Rows));
        bool isTall = pattern.Rows >= AtLimit;
        if (isTall)
        {
            new Span<byte>(scores, Lanes).Clear();
            new Span<int>(surplus, Lanes).Fill(AtLimit + pattern.Limit - pattern.Rows);
        }

        for (int word = 0; word < pattern.Words; word++)
        {
            new Span<byte>(states + (2 * word * Lanes), Lanes).Fill(byte.MaxValue);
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

                if (isTall)
                {
                    Recentre(scores, surplus);
                }

                Score(changes, steps, scores, step, stride, scratch);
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
        (int b, int c) = (TVector.Bytes, 2 * TVector.Bytes);
        (TVector lows, TVector highs) = (TVector.LoadTable(table), TVector.LoadTable(table + 16));
        TVector ones = TVector.Broadcast(LowBits);
        (TVector risesA, TVector fallsA) = (TVector.Load(state), TVector.Load(state + Lanes));
        (TVector risesB, TVector fallsB) = (TVector.Load(state + b), TVector.Load(state + Lanes + b));
        (TVector risesC, TVector fallsC) = (TVector.Load(state + c), TVector.Load(state + Lanes + c));
        for (byte* end = columns + (steps * Lanes); columns < end; columns += Lanes, changes += 2 * Lanes)
        {
            Step<TWord>(TVector.Load(columns), lows, highs, ones, ref risesA, ref fallsA, changes);
            Step<TWord>(TVector.Load(columns + b), lows, highs, ones, ref risesB, ref fallsB, changes + b);
            Step<TWord>(TVector.Load(columns + c), lows, highs, ones, ref risesC, ref fallsC, changes + c);
        }

        TVector.Store(risesA, state);
        TVector.Store(risesB, state + b);
        TVector.Store(risesC, state + c);
        TVector.Store(fallsA, state + Lanes);
        TVector.Store(fallsB, state + Lanes + b);
        TVector.Store(fallsC, state + Lanes + c);
    }

    // Rises and falls go down a column. Along a row the distance gains or else holds, and where it holds it may even lose.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TWord>(
        TVector text, TVector lows, TVector highs, TVector ones, ref TVector rises, ref TVector falls, byte* changes)
        where TWord : struct
    {
        TVector equal = TVector.LookupLowNibbles(lows, text) & TVector.LookupHighNibbles(highs, text);
        TVector vertical = equal | falls;
        TVector holdAbove = ones, lossAbove = default;
        if (typeof(TWord) == typeof(LowerWord))
        {
            holdAbove = TVector.Load(changes);
            lossAbove = TVector.Load(changes + Lanes);
            equal |= lossAbove;
        }

        TVector seeds = equal & rises;
        TVector sum = TVector.Add8(seeds, rises);
        TVector holds = TVector.AndNot(equal | rises | sum, falls);
        TVector losses = TVector.AndNot(rises, sum) | seeds;
        TVector.Store(TVector.ShiftRight32(holds, LanePattern.EditRows - 1) & ones, changes);
        TVector.Store(TVector.ShiftRight32(losses, LanePattern.EditRows - 1) & ones, changes + Lanes);
        holds = TVector.Add8(holds, holds) | holdAbove;
        losses = TVector.Add8(losses, losses);
        rises = TVector.AndNot(holds, vertical) | (typeof(TWord) == typeof(LowerWord) ? losses | lossAbove : losses);
        falls = TVector.AndNot(vertical, holds);
    }

    // A byte cannot span a tall pattern's distances, so it keeps only as much of its score as leaves room for one tile's changes.
    private static void Recentre(byte* scores, int* surplus)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            int score = scores[lane] + surplus[lane];
            scores[lane] = (byte)Math.Clamp(score, Tile, byte.MaxValue - Tile);
            surplus[lane] = score - scores[lane];
        }
    }

    // Sums the last row's changes, and marks the characters within the limit.
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Score(byte* changes, int steps, byte* scores, int firstStep, int stride, LaneScratch scratch)
    {
        ulong* passed = stackalloc ulong[Chains * Tile];
        (int b, int c) = (TVector.Bytes, 2 * TVector.Bytes);
        TVector scoresA = TVector.Load(scores), scoresB = TVector.Load(scores + b), scoresC = TVector.Load(scores + c);
        TVector tops = TVector.Broadcast(AtLimit * LowBits);
        ulong passedSteps = 0;
        for (int step = 0; step < steps; step++, changes += 2 * Lanes)
        {
            scoresA = TVector.Add8(scoresA, ChangeOfScore(changes));
            scoresB = TVector.Add8(scoresB, ChangeOfScore(changes + b));
            scoresC = TVector.Add8(scoresC, ChangeOfScore(changes + c));
            if (TVector.IntersectingBytes(scoresA | scoresB | scoresC, tops) != 0 && firstStep + step >= 0)
            {
                passed[Chains * step] = TVector.IntersectingBytes(scoresA, tops);
                passed[(Chains * step) + 1] = TVector.IntersectingBytes(scoresB, tops);
                passed[(Chains * step) + 2] = TVector.IntersectingBytes(scoresC, tops);
                passedSteps |= 1ul << step;
            }
        }

        TVector.Store(scoresA, scores);
        TVector.Store(scoresB, scores + b);
        TVector.Store(scoresC, scores + c);
        for (; passedSteps != 0; passedSteps &= passedSteps - 1)
        {
            int step = (int)ulong.TrailingZeroCount(passedSteps);
            for (int chain = 0; chain < Chains; chain++)
            {
                scratch.Mark(passed[(Chains * step) + chain], (chain * TVector.Bytes * stride) + firstStep + step, stride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector ChangeOfScore(byte* changes) =>
        TVector.Add8(TVector.Add8(TVector.Load(changes), TVector.Broadcast(uint.MaxValue)), TVector.Load(changes + Lanes));

    // The turned block, then the changes of a tile, the scores with their surplus, and each word's state.
    private byte* Columns(LaneScratch scratch) =>
        scratch.Work((Whole(Lead + StrideOf(scratch.Block)) + (2 * Tile) + 1 + sizeof(int) + (2 * _mostWords)) * Lanes);

    private struct TopWord;

    private struct LowerWord;
}
