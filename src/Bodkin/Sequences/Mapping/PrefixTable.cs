using Bodkin.Indexing.Queries;
using Bodkin.Indexing.Storage;
using Bodkin.Vectors;

namespace Bodkin.Sequences.Mapping;

/// <summary>
/// For each string of a few bases, the rank at which a shard's suffixes with that prefix start: one read in place of a binary
/// search. A suffix with anything else among its first letters is counted with the nearest prefix that keeps its leading bases,
/// <c>ACNGA</c> with <c>ACGTT</c> and <c>AC-GA</c> with <c>ACAAA</c>, so that the order of the suffixes holds.
/// </summary>
internal sealed unsafe class PrefixTable
{
    // 64 MiB of ranks.
    private const int LongestPrefix = 12;

    // A code has two bits a base, the first at the top. Each byte gives its own bits, and says whether later ones count.
    private static readonly (uint Own, uint Later)[] Steps = [.. Enumerable.Range(0, 256).Select(StepOf)];

    private readonly int[] _starts;
    private readonly int _length;

    /// <summary>Counts the prefixes in one pass over the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PrefixTable(Shard shard)
    {
        // At most half the room that the shard's suffixes take.
        _length = Math.Clamp((int.Log2(shard.Length) - 1) / 2, 1, LongestPrefix);
        int[] starts = _starts = GC.AllocateUninitializedArray<int>((1 << (2 * _length)) + 1);

        // A fresh page that is read before it is written faults twice.
        Array.Clear(starts);
        ReadOnlySpan<byte> text = shard.Text;
        (uint Own, uint Later)[] steps = Steps;
        (uint code, int shift) = (0, Shift);
        for (int index = text.Length - 1; index >= 0; index--)
        {
            code = Prepend(steps[text[index]], code);
            starts[(code >> shift) + 1]++;
        }

        int sum = 0;
        foreach (ref int start in starts.AsSpan())
        {
            start = sum += start;
        }
    }

    private int Shift => 32 - (2 * _length);

    /// <summary>Gives each seed a range that holds all suffixes that start with it, and maybe others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bracket(SeedList seeds, Span<SuffixRange> ranges)
    {
        (uint Own, uint Later)[] steps = Steps;
        fixed (int* starts = _starts)
        {
            for (int seed = 0; seed < ranges.Length; seed++)
            {
                ReadOnlySpan<byte> letters = seeds[seed];
                (int known, uint code) = (Math.Min(letters.Length, _length), 0);
                for (int index = known - 1; index >= 0; index--)
                {
                    code = Prepend(steps[letters[index]], code);
                }

                ranges[seed] = new((int)(code >> Shift), (int)((code | (uint.MaxValue >> (2 * known))) >> Shift) + 1);
                RawMemory.Prefetch(starts + ranges[seed].Start);
            }

            foreach (ref SuffixRange range in ranges)
            {
                range = new(starts[range.Start], starts[range.End]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Prepend((uint Own, uint Later) step, uint code) => step.Own | ((code >> 2) & step.Later);

    private static (uint, uint) StepOf(int letter)
    {
        int below = "ACGT".Count(plain => plain < letter);
        return "ACGT".Contains((char)letter, StringComparison.Ordinal)
            ? ((uint)below << 30, uint.MaxValue)
            : ((uint)Math.Max(0, ((long)below << 30) - 1), 0);
    }
}
