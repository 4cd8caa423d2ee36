namespace Bodkin.Hashing.Passages;

/// <summary>Groups the documents that have the same words, which are paired however short or common they are.</summary>
internal sealed class Twins
{
    private readonly int _maxDocuments;
    private readonly int[] _firsts;
    private readonly int[] _nexts;
    private readonly int[] _sizes;

    public Twins(ArraySegment<int>[] documents, int subjects, int maxDocuments)
    {
        _maxDocuments = maxDocuments;
        (_firsts, _nexts, _sizes) = (new int[documents.Length], new int[documents.Length], new int[documents.Length]);
        var lasts = new Dictionary<ArraySegment<int>, int>(
            EqualityComparer<ArraySegment<int>>.Create((a, b) => a.AsSpan().SequenceEqual(b), HashOf));
        for (int document = 0; document < documents.Length; document++)
        {
            ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(lasts, documents[document], out bool hasTwin);
            _firsts[document] = hasTwin ? _firsts[last] : document;
            _sizes[_firsts[document]]++;
            if (hasTwin)
            {
                _nexts[last] = document;
            }

            last = document;
        }

        Crowds =
        [
            .. _sizes.Take(subjects).Select((size, first) => new Crowd(first, size)).Where(crowd => crowd.Size > maxDocuments),
        ];
    }

    public Crowd[] Crowds { get; }

    public bool AreTwins(int first, int second) => _firsts[first] == _firsts[second];

    /// <summary>The later twins to pair a document with. In a crowd, only the first has any.</summary>
    public IEnumerable<int> PartnersOf(int document)
    {
        if (_firsts[document] == document || _sizes[_firsts[document]] <= _maxDocuments)
        {
            for (int twin = _nexts[document]; twin != 0; twin = _nexts[twin])
            {
                yield return twin;
            }
        }
    }

    private static int HashOf(ArraySegment<int> words)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(words.AsSpan()));
        return hash.ToHashCode();
    }
}
