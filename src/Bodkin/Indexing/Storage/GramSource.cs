using Bodkin.Indexing.Queries;
using Bodkin.Indexing.Sorting;

namespace Bodkin.Indexing.Storage;

/// <summary>A text with its sorted suffixes, at fixed addresses: a shard, or the little that lies around a seam.</summary>
internal sealed unsafe class GramSource
{
    private readonly Shard _shard;
    private readonly int[]? _pinned;

    public GramSource(Shard shard)
    {
        (_shard, Position, Length) = (shard, shard.Base, shard.Length);
        Text = shard.StartOf(Section.Text);
        Suffixes = (int*)shard.StartOf(Section.Suffixes);
    }

    public GramSource(Shard shard, Seam seam)
    {
        (_shard, Position, Length) = (shard, seam.Start, seam.Text.Length);
        _pinned = GC.AllocateArray<int>(2 * Length, pinned: true);
        Suffixes = (int*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_pinned));
        Text = (byte*)(Suffixes + Length);
        seam.Text.CopyTo(new Span<byte>(Text, Length));
        SuffixSorter.Sort(seam.Text, _pinned.AsSpan(0, Length), 1 << 8, threads: 1);
    }

    /// <summary>Where its text starts in the index's.</summary>
    public long Position { get; }

    public int Length { get; }

    public byte* Text { get; }

    public int* Suffixes { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartAt(int rank) =>
        Suffixes[rank] is var start && (uint)start < (uint)Length ? start : throw _shard.SuffixOutside();

    /// <summary>The first bytes of a suffix.</summary>
    public ReadOnlySpan<byte> GramAt(int rank, int gram)
    {
        int start = StartAt(rank);
        return new(Text + start, Math.Min(gram, Length - start));
    }

    public SuffixRange Find(ReadOnlySpan<byte> gram) => new(CountBelow(gram), CountBelow(gram, order: 1));

    /// <summary>How many suffixes sort before a string; with an <paramref name="order"/> of 1, or start with it.</summary>
    public int CountBelow(ReadOnlySpan<byte> bound, int order = 0)
    {
        int low = 0;
        for (int high = Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = GramAt(middle, bound.Length).SequenceCompareTo(bound) < order ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
