using System.Numerics;
using System.Runtime.Intrinsics;
using Bodkin.Vectors;

namespace Bodkin.Engines.QGrams;

/// <summary>
/// Turns a <see cref="GramFilter"/>'s verdicts into starts. A sample has four marks, one for each byte of its word. A start
/// passes if all the bytes that it tests are marked.
/// </summary>
internal sealed unsafe class SampleMarks<TVector, TContext>
    where TVector : struct, IVector<TVector>
    where TContext : struct, IFlag
{
    /// <summary>How many bytes past the marks are written.</summary>
    public const int Padding = 64;

    private static readonly SampleMarks<TVector, TContext>?[] ByStep = new SampleMarks<TVector, TContext>?[Stride.Longest + 1];

    private readonly int _step;

    // For each byte of marks: the starts that pass, counted from its first, and how many they are.
    private readonly Vector128<ushort>[] _starts = new Vector128<ushort>[256];
    private readonly byte[] _counts = new byte[256];

    private SampleMarks(int step)
    {
        _step = step;
        for (int start = 0; start < SamplesPerByte * step; start++)
        {
            int needed = TestedBytes(start % step) << (start / step * 4);
            for (int marks = needed; marks < 256; marks = (marks + 1) | needed)
            {
                _starts[marks] = _starts[marks].WithElement(_counts[marks]++, (ushort)start);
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

    /// <summary>
    /// A bit for each byte of the word that a start tests. With a step of 3 or 4, they are two that stand for units of its
    /// window. With a step of 2 a window has only one such unit, so both starts also test the two units after the gram.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TestedBytes(int start) => typeof(TContext) == typeof(No) ? 0b1111
        : _step == 2 ? 0b1100 | (1 << start)
        : 0b11 << Math.Min(start, 2);

    /// <summary>Writes the starts that pass, and up to eight of no meaning after them, and returns how many pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Expand(byte* marks, byte* end, ushort* passed)
    {
        Unsafe.InitBlockUnaligned(end, 0, Padding);
        ref Vector128<ushort> starts = ref MemoryMarshal.GetArrayDataReference(_starts);
        nint startsPerByte = SamplesPerByte * _step;
        ushort* next = passed;
        fixed (byte* counts = _counts)
        {
            // The first 16 counts are those of one sample alone.
            TVector countsOfOne = TVector.LoadTable(counts);
            for (nint first = 0, length = (nint)(end - marks); first < length; first += 64)
            {
                ulong passing = 0;
                for (int i = 0; i < 64; i += TVector.Bytes)
                {
                    TVector some = TVector.Load(marks + first + i);
                    some = TVector.LookupLowNibbles(countsOfOne, some) | TVector.LookupHighNibbles(countsOfOne, some);
                    passing |= TVector.IntersectingBytes(some, some) << i;
                }

                for (; passing != 0; passing &= passing - 1)
                {
                    nint place = first + (nint)(uint)BitOperations.TrailingZeroCount(passing);
                    nint marked = marks[place];
                    (Vector128.Create((ushort)(place * startsPerByte)) + Unsafe.Add(ref starts, marked)).Store(next);
                    next += counts[marked];
                }
            }
        }

        return (int)(next - passed);
    }
}
