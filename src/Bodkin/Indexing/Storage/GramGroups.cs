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

    private readonly int _gram;
    private readonly List<Cursor> _heap = [];

    /// <summary>Takes the grams from one string up to another, or to the end. Neither may be longer than a gram.</summary>
    public GramGroups(GramSource[] sources, int gram, byte[] from, byte[]? to)
    {
        _gram = gram;
        foreach (var source in sources)
        {
            (int first, int end) = (source.CountBelow(from), to is null ? source.Length : source.CountBelow(to));
            Size += end - first;
            if (new Cursor(source, first, end) is var cursor && cursor.Advance(gram))
            {
                _heap.Add(cursor);
            }
        }

        for (int index = (_heap.Count / 2) - 1; index >= 0; index--)
        {
            Sink(index);
        }
    }

    /// <summary>How many suffixes it goes through.</summary>
    public long Size { get; }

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

            if (differs && positions.Count > 1)
            {
                return true;
            }
        }

        return false;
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
    private sealed class Cursor(GramSource source, int rank, int end)
    {
        public byte* Gram { get; private set; }

        public long Position => source.Position + (Gram - source.Text);

        /// <summary>The byte before the gram. Where it is not at hand a separator stands in, which rules nothing out.</summary>
        public byte Before => Gram > source.Text ? Gram[-1] : FileFormat.Separator;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Advance(int gram)
        {
            while (rank < end)
            {
                byte* ahead = source.Text + source.Suffixes[Math.Min(rank + Lookahead, end - 1)];
                RawMemory.Prefetch(ahead - 1);
                RawMemory.Prefetch(ahead + 32);
                if (source.StartAt(rank++) is var start && source.Length - start >= gram)
                {
                    Gram = source.Text + start;
                    return true;
                }
            }

            return false;
        }
    }
}
