using System.Numerics;
using System.Runtime.Intrinsics;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// Turns a <see cref="GramFilter"/>'s verdicts into starts. A sample has four marks, one for each byte of its word. With context,
/// a start passes if its pair of bytes is marked; without, if all four are.
/// </summary>
internal sealed unsafe class SampleMarks<TVector, TContext>
    where TVector : struct, IVector<TVector>
    where TContext : struct, IFlag
{
    /// <summary>How many bytes past the marks are written.</summary>
    public const int Padding = 64;

    // Each sample has three pairs, so its fourth bit is never set.
    private const uint AllPairs = 0x77;

    private static readonly SampleMarks<TVector, TContext>?[] ByStep = new SampleMarks<TVector, TContext>?[Stride.Longest + 1];

    private readonly int _step;
    private readonly uint _pairsUsed;

    // For each byte of passing pairs: its starts, counted from its first, and how many they are.
    private readonly Vector128<ushort>[] _starts = new Vector128<ushort>[AllPairs + 1];
    private readonly byte[] _counts = new byte[AllPairs + 1];

    private SampleMarks(int step)
    {
        _step = step;
        for (int start = 0; start < SamplesPerByte * step; start++)
        {
            int bit = 1 << ((start / step * 4) + PairOf(start % step));
            _pairsUsed |= (uint)bit * 0x01010101;
            for (int pairs = bit; pairs <= AllPairs; pairs = (pairs + 1) | bit)
            {
                _starts[pairs] = _starts[pairs].WithElement(_counts[pairs]++, (ushort)start);
            }
        }
    }

    private static int SamplesPerByte => TVector.Bytes == 4 ? 1 : 2;

    public static SampleMarks<TVector, TContext> Of(int step) => ByStep[step] ??= new(step);

    /// <summary>Writes the marks of one vector of samples, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Append(ulong vectorMarks, byte* marks)
    {
        Unsafe.WriteUnaligned(marks, vectorMarks);
        return marks + ((TVector.Bytes + 7) / 8);
    }

    /// <summary>With a step of 2 a window has one unit of context, and with a step of 4 one more than is tested.</summary>
    public int PairOf(int start) => typeof(TContext) == typeof(No) ? 0 : _step == 2 ? 2 * start : Math.Min(start, 2);

    /// <summary>Writes the starts that pass, and up to eight of no meaning after them, and returns how many pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Expand(byte* marks, byte* end, ushort* passed)
    {
        Unsafe.InitBlockUnaligned(end, 0, Padding);
        ref Vector128<ushort> starts = ref MemoryMarshal.GetArrayDataReference(_starts);
        ref byte counts = ref MemoryMarshal.GetArrayDataReference(_counts);
        nint startsPerByte = SamplesPerByte * _step;
        TVector used = TVector.Broadcast(_pairsUsed);
        ushort* next = passed;
        for (nint first = 0, length = (nint)(end - marks); first < length; first += 64)
        {
            ulong passing = 0;
            for (int i = 0; i < 64; i += TVector.Bytes)
            {
                TVector pairs = TVector.Load(marks + first + i);
                pairs &= TVector.ShiftRight32(pairs, 1);
                pairs &= typeof(TContext) == typeof(Yes) ? used : TVector.ShiftRight32(pairs, 2) & used;
                TVector.Store(pairs, marks + first + i);
                passing |= TVector.IntersectingBytes(pairs, pairs) << i;
            }

            for (; passing != 0; passing &= passing - 1)
            {
                nint place = first + (nint)(uint)BitOperations.TrailingZeroCount(passing);
                nint pairs = marks[place];
                (Vector128.Create((ushort)(place * startsPerByte)) + Unsafe.Add(ref starts, pairs)).Store(next);
                next += Unsafe.Add(ref counts, pairs);
            }
        }

        return (int)(next - passed);
    }
}
