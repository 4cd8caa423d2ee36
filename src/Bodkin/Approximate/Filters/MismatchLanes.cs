using Bodkin.Vectors;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// Counts agreeing rows for a vector of neighbouring ends at once: one load and lookup a row. The counts start so that the top
/// bit of a byte comes on when enough rows agree. The cost is that of text length × rows, whatever the text.
/// </summary>
internal sealed unsafe class MismatchLanes<TVector>(LanePattern[] patterns) : LaneFilter(patterns)
    where TVector : struct, IVector<TVector>
{
    public override long Overhead => Lead;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Mark(LanePattern pattern, LaneScratch scratch)
    {
        uint bias = (uint)(0x80 - (pattern.Rows - pattern.Limit)) * 0x01010101;
        fixed (byte* block = scratch.Block.Bytes, tables = pattern.Tables)
        {
            byte* tablesEnd = tables + pattern.Tables.Length;
            for (int first = 0, count = scratch.Block.Count; first < count; first += 2 * TVector.Bytes)
            {
                TVector agreedA = TVector.Broadcast(bias), agreedB = agreedA;
                byte* text = block + Lead + first + 1 - pattern.Rows;
                for (byte* table = tables; table < tablesEnd; table += LanePattern.TableBytes, text++)
                {
                    (TVector lows, TVector highs) = (TVector.LoadTable(table), TVector.LoadTable(table + 16));
                    (TVector a, TVector b) = (TVector.Load(text), TVector.Load(text + TVector.Bytes));
                    agreedA = TVector.Add32(agreedA, TVector.LookupLowNibbles(lows, a) & TVector.LookupHighNibbles(highs, a));
                    agreedB = TVector.Add32(agreedB, TVector.LookupLowNibbles(lows, b) & TVector.LookupHighNibbles(highs, b));
                }

                ulong passedA = TVector.IntersectingBytes(agreedA, TVector.Broadcast(0x80808080));
                ulong passedB = TVector.IntersectingBytes(agreedB, TVector.Broadcast(0x80808080));
                scratch.Mark(passedA, first, stride: 1);
                scratch.Mark(passedB, first + TVector.Bytes, stride: 1);
            }
        }
    }
}
