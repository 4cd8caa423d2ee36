namespace Bodkin.Indexing.Storage;

/// <summary>A document of an open index. Its spans lie in the mapping.</summary>
internal readonly struct StoredDocument(Shard shard, DocumentRecord record, int ordinal, long start, bool isLive)
{
    /// <summary>Its place among all documents, replaced ones included.</summary>
    public int Ordinal => ordinal;

    public long Start => start;

    /// <summary>The position of its separator.</summary>
    public long End => shard.Base + record.End;

    public long Length => End - Start;

    /// <summary>False once it has been replaced.</summary>
    public bool IsLive => isLive;

    public DocumentTraits Traits => record.Traits;

    public int MarkLength => record.MarkLength;

    public ReadOnlySpan<byte> Name => shard[Section.Names].Slice(record.NameStart, record.NameLength);

    /// <summary>See <see cref="DocumentSource.Label"/>.</summary>
    public ReadOnlySpan<byte> Label => shard[Section.Names].Slice(record.NameStart + record.NameLength, record.LabelLength);
}
