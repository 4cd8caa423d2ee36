namespace Bodkin.Indexing.Storage;

/// <summary>
/// The documents of all shards. A record is read, and checked, only when asked for, so opening costs nothing per document.
/// </summary>
internal sealed class DocumentTable
{
    private readonly IndexText _text;
    private readonly int[] _firstOrdinals;
    private readonly Lazy<long[]> _replacedEdges;

    public DocumentTable(string manifestPath, IndexText text, int[] replaced)
    {
        (_text, Replaced, _replacedEdges) = (text, replaced, new(FindReplacedEdges));
        _firstOrdinals = new int[text.Shards.Length + 1];
        for (int index = 0; index < text.Shards.Length; index++)
        {
            long next = (long)_firstOrdinals[index] + text.Shards[index].Documents.Length;
            _firstOrdinals[index + 1] = next <= int.MaxValue
                ? (int)next
                : throw FileFormat.Damaged(manifestPath, "too many documents");
        }

        for (int index = 0, previous = -1; index < replaced.Length; previous = replaced[index++])
        {
            if (replaced[index] <= previous || replaced[index] >= Count)
            {
                throw FileFormat.Damaged(manifestPath, "its list of replaced documents is wrong");
            }
        }
    }

    /// <summary>Replaced documents included.</summary>
    public int Count => _firstOrdinals[^1];

    public int LiveCount => Count - Replaced.Length;

    /// <summary>The ordinals of the replaced documents, ascending.</summary>
    public int[] Replaced { get; }

    public IEnumerable<StoredDocument> Live =>
        Enumerable.Range(0, Count).Select(ordinal => this[ordinal]).Where(each => each.IsLive);

    /// <summary>The length of the replaced documents' text.</summary>
    public long ReplacedLength => Replaced.Sum(ordinal => this[ordinal].Length);

    public StoredDocument this[int ordinal]
    {
        get
        {
            (Shard shard, DocumentRecord record) = RecordOf(ordinal);
            long start = ordinal > 0 && RecordOf(ordinal - 1) is var (before, previous) ? before.Base + previous.End + 1 : 0;
            return start <= shard.Base + record.End
                ? new(shard, record, ordinal, start, isLive: Replaced.AsSpan().BinarySearch(ordinal) < 0)
                : throw BadTable(shard);
        }
    }

    /// <summary>The ordinal of the first document that ends in this shard or after it.</summary>
    public int FirstOrdinalOf(int shard) => _firstOrdinals[shard];

    /// <summary>The document that holds a position, or whose separator is there.</summary>
    public StoredDocument At(long position)
    {
        int number = _text.ShardNumberAt(position);
        var shard = _text.Shards[number];
        var records = shard.Documents;
        int low = 0;
        for (int high = records.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = records[middle].End < position - shard.Base ? (middle + 1, high) : (low, middle);
        }

        int ordinal = _firstOrdinals[number] + low;
        return ordinal < Count && this[ordinal] is var found && found.Start <= position && position <= found.End
            ? found
            : throw BadTable(shard);
    }

    /// <summary>A live document's place among the live ones.</summary>
    public int NumberOf(StoredDocument document) => document.Ordinal - Sorted.CountUpTo(Replaced, document.Ordinal);

    public StoredDocument WithNumber(int number)
    {
        // Replaced[k] - k live documents come before the replaced document k.
        int low = 0;
        for (int high = Replaced.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = Replaced[middle] - middle <= number ? (middle + 1, high) : (low, middle);
        }

        return this[number + low];
    }

    /// <summary>How much of a shard's text is replaced: true for all, false for none, and null for some.</summary>
    public bool? IsReplaced(Shard shard)
    {
        int before = Sorted.CountUpTo(_replacedEdges.Value, shard.Base);
        return before == Sorted.CountUpTo(_replacedEdges.Value, shard.End - 1) ? before % 2 == 1 : null;
    }

    public bool IsReplaced(long position) => Sorted.CountUpTo(_replacedEdges.Value, position) % 2 == 1;

    private static InvalidDataException BadTable(Shard shard) => shard.Damaged("its table of documents is wrong");

    private (Shard Shard, DocumentRecord Record) RecordOf(int ordinal)
    {
        int number = Sorted.CountUpTo(_firstOrdinals, ordinal) - 1;
        var shard = _text.Shards[number];
        var record = shard.Documents[ordinal - _firstOrdinals[number]];
        return (uint)record.End < (uint)shard.Length && record.NameStart >= 0
            && (long)record.NameStart + record.NameLength + record.LabelLength <= shard[Section.Names].Length
            ? (shard, record)
            : throw BadTable(shard);
    }

    /// <summary>The positions where replaced text starts and stops, in turn.</summary>
    private long[] FindReplacedEdges()
    {
        List<long> edges = [];
        foreach (int ordinal in Replaced)
        {
            var document = this[ordinal];
            if (edges is [.., var last] && last == document.Start)
            {
                edges[^1] = document.End + 1;
            }
            else
            {
                edges.AddRange(document.Start, document.End + 1);
            }
        }

        return [.. edges];
    }
}
