using Bodkin.Indexing.Sorting;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Storage;

/// <summary>
/// Merges the sorted suffixes of all shards by their first few bytes, a gram, and so meets the places of each gram together.
/// The grams that cross a seam come from a small suffix array of the text around it. Comparing no more than a gram keeps the
/// cost linear where whole documents are copies of each other.
/// </summary>
internal sealed unsafe class GramGroups
{
    private const int Lookahead = 16;
    private const int ProgressStep = 1 << 20;

    private readonly int _gram;
    private readonly Action<long>? _progress;
    private readonly List<Cursor> _heap = [];

    // Keeps the seams' pinned arrays alive after their cursors have left the heap.
    private readonly List<Array> _pinned = [];
    private long _unreported;

    /// <param name="text">The index's text.</param>
    /// <param name="gram">The length of a gram.</param>
    /// <param name="progress">Told now and then how many more suffixes are done.</param>
    public GramGroups(IndexText text, int gram, Action<long>? progress)
    {
        (_gram, _progress) = (gram, progress);
        for (int number = 0; number < text.Shards.Length; number++)
        {
            var shard = text.Shards[number];
            Enter(new(shard, shard.Base, shard.StartOf(Section.Text), (int*)shard.StartOf(Section.Suffixes), shard.Length));
            var seam = new Seam(text, number, gram);
            int* suffixes = Pin<int>(seam.Text.Length);
            byte* around = Pin<byte>(seam.Text.Length);
            seam.Text.CopyTo(new Span<byte>(around, seam.Text.Length));
            SuffixSorter.Sort(seam.Text, new Span<int>(suffixes, seam.Text.Length), 1 << 8, threads: 1);
            Enter(new(shard, seam.Start, around, suffixes, seam.Text.Length));
        }

        for (int index = (_heap.Count / 2) - 1; index >= 0; index--)
        {
            Sink(index);
        }
    }

    /// <summary>
    /// Gives the positions of the next gram that may start a maximal repeat: it occurs twice, and is not known to follow the same
    /// byte everywhere. Returns false at the end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next(List<long> positions)
    {
        while (_heap.Count > 0)
        {
            positions.Clear();
            var gram = GramOf(_heap[0]);
            byte before = _heap[0].Before;
            bool differs = before == FileFormat.Separator;
            do
            {
                var top = _heap[0];
                positions.Add(top.Position);
                differs |= top.Before != before;
                if (!top.Advance(_gram))
                {
                    _heap[0] = _heap[^1];
                    _heap.RemoveAt(_heap.Count - 1);
                }

                Sink(0);
            }
            while (_heap.Count > 0 && GramOf(_heap[0]).SequenceEqual(gram));

            if ((_unreported += positions.Count) >= ProgressStep)
            {
                _progress?.Invoke(_unreported);
                _unreported = 0;
            }

            if (differs && positions.Count > 1)
            {
                return true;
            }
        }

        return false;
    }

    private T* Pin<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateArray<T>(length, pinned: true);
        _pinned.Add(array);
        return (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array));
    }

    private void Enter(Cursor cursor)
    {
        if (cursor.Advance(_gram))
        {
            _heap.Add(cursor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> GramOf(Cursor cursor) => new(cursor.Gram, _gram);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBelow(Cursor left, Cursor right) => GramOf(left).SequenceCompareTo(GramOf(right)) < 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sink(int index)
    {
        var heap = CollectionsMarshal.AsSpan(_heap);
        for (int child; (child = (2 * index) + 1) < heap.Length; index = child)
        {
            child += child + 1 < heap.Length && IsBelow(heap[child + 1], heap[child]) ? 1 : 0;
            if (!IsBelow(heap[child], heap[index]))
            {
                break;
            }

            (heap[index], heap[child]) = (heap[child], heap[index]);
        }
    }

    /// <summary>Goes through one suffix array, passing over the suffixes that are shorter than a gram.</summary>
    private sealed class Cursor(Shard shard, long position, byte* text, int* suffixes, int length)
    {
        private int _rank;

        public byte* Gram { get; private set; }

        public long Position => position + (Gram - text);

        /// <summary>The byte before the gram. Where it is not at hand a separator stands in, which rules nothing out.</summary>
        public byte Before => Gram > text ? Gram[-1] : FileFormat.Separator;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Advance(int gram)
        {
            while (_rank < length)
            {
                byte* ahead = text + suffixes[Math.Min(_rank + Lookahead, length - 1)];
                RawMemory.Prefetch(ahead - 1);
                RawMemory.Prefetch(ahead + 32);
                int start = suffixes[_rank++];
                if (((uint)start < (uint)length ? length - start : throw shard.SuffixOutside()) >= gram)
                {
                    Gram = text + start;
                    return true;
                }
            }

            return false;
        }
    }
}
