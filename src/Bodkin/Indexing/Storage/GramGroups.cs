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
    private readonly int _mostListed;
    private readonly List<Cursor> _heap = [];
    private readonly List<long> _positions = [];
    private byte* _current;

    /// <summary>Takes the grams from one string up to another, or to the end. Neither may be longer than a gram.</summary>
    public GramGroups(Grams grams, byte[] from, byte[]? to, int mostListed)
    {
        (_gram, _mostListed) = (grams.Length, mostListed);
        foreach (var source in grams.Sources)
        {
            (int first, int end) = (source.CountBelow(from), to is null ? source.Length : source.CountBelow(to));
            Size += end - first;
            if (new Cursor(source, first, end) is var cursor && cursor.Advance(_gram))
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

    public ReadOnlySpan<byte> Gram => new(_current, _gram);

    /// <summary>How often the gram occurs.</summary>
    public long Count { get; private set; }

    /// <summary>Where it occurs, unless it is too frequent to be listed.</summary>
    public Span<long> Positions => CollectionsMarshal.AsSpan(_positions);

    /// <summary>
    /// Goes to the next gram that may start a maximal repeat: it occurs twice, and is not known to follow the same byte
    /// everywhere. Returns false at the end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (_heap.Count > 0)
        {
            _positions.Clear();
            _current = _heap[0].Gram;
            Count = 0;
            byte before = _heap[0].Before;
            bool differs = before == FileFormat.Separator;
            do
            {
                var top = _heap[0];
                if (++Count <= _mostListed)
                {
                    _positions.Add(top.Position);
                }

                differs |= top.Before != before;
                if (!top.Advance(_gram))
                {
                    _heap[0] = _heap[^1];
                    _heap.RemoveAt(_heap.Count - 1);
                }

                Sink(0);
            }
            while (_heap.Count > 0 && GramOf(_heap[0]).SequenceEqual(Gram));

            if (differs && Count > 1)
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
