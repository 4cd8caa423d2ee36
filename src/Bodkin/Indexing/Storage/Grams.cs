namespace Bodkin.Indexing.Storage;

/// <summary>The strings of one length in an index's text, in sources that between them hold each place once.</summary>
internal sealed class Grams(IndexText text, int length)
{
    public int Length => length;

    public GramSource[] Sources { get; } =
    [
        .. text.Shards.Select(shard => new GramSource(shard)),
        .. text.Shards.Select((shard, number) => new GramSource(shard, new Seam(text, number, length))),
    ];

    public long Count(byte[] gram) => Sources.Sum(source => (long)source.Find(gram).Count);

    /// <summary>The positions of a gram whose count is known, in no order.</summary>
    public Span<long> Locate(ReadOnlySpan<byte> gram, int count)
    {
        long[] positions = new long[count];
        int found = 0;
        foreach (var source in Sources)
        {
            // Only suffixes out of order give another count.
            for (var (rank, end) = source.Find(gram); rank < end && found < count; rank++)
            {
                positions[found++] = source.Position + source.StartAt(rank);
            }
        }

        return positions.AsSpan(0, found);
    }
}
