using System.Buffers.Binary;
using Bodkin.Vectors;

namespace Bodkin.Engines;

/// <summary>
/// Sorts patterns by their raw bytes, seven bytes a round, so that a shared prefix is read once and not at each comparison.
/// </summary>
internal static unsafe class PatternSorter
{
    private const int BytesPerRound = 7;

    /// <summary>The patterns' indexes in sorted order; equal patterns stay in the order given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Sort<T>(PatternList<T> patterns)
        where T : unmanaged
    {
        int[] order = [.. Enumerable.Range(0, patterns.Count)];
        ulong[] digits = GC.AllocateUninitializedArray<ulong>(order.Length);
        var pending = new Stack<(int From, int To, int Depth)>();
        pending.Push((0, order.Length, 0));
        fixed (T* units = patterns.Units)
        {
            while (pending.TryPop(out (int From, int To, int Depth) range))
            {
                for (int i = range.From; i < range.To; i++)
                {
                    int left = (patterns.LengthOf(order[i]) * sizeof(T)) - range.Depth;
                    digits[i] = Digit((byte*)(units + patterns.Starts[order[i]]) + range.Depth, left);
                }

                digits.AsSpan(range.From..range.To).Sort(order.AsSpan(range.From..range.To));
                for (int from = range.From, to; from < range.To; from = to)
                {
                    for (to = from + 1; to < range.To && digits[to] == digits[from]; to++)
                    {
                    }

                    if (to - from > 1 && (byte)digits[from] > BytesPerRound)
                    {
                        pending.Push((from, to, range.Depth + BytesPerRound));
                    }
                    else if (to - from > 1)
                    {
                        order.AsSpan(from..to).Sort();
                    }
                }
            }
        }

        return order;
    }

    // The lowest byte holds how many bytes are left, which tells a pattern's end from a NUL.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Digit(byte* bytes, int left)
    {
        ulong kept = RawMemory.Word(bytes) & ((1ul << (8 * Math.Min(left, BytesPerRound))) - 1);
        return BinaryPrimitives.ReverseEndianness(kept) | (uint)Math.Min(left, BytesPerRound + 1);
    }
}
