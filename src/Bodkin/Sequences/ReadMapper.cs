using System.Text;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using Bodkin.Sequences.Mapping;

namespace Bodkin.Sequences;

/// <summary>
/// Aligns whole reads to an index of DNA, on both strands, with mismatches but no gaps. None within the limit is missed. It is
/// immutable, can be shared between threads, and works while its index is open.
/// </summary>
/// <remarks>
/// Case is ignored and U is T. Anything else but A, C, G and T, in the read or the reference, is a mismatch. After many reads a
/// mapper builds tables that speed it up, of at most two bytes a base and 64 MiB a shard.
/// </remarks>
public sealed class ReadMapper
{
    private ReadMapper(StoredIndex index, ReadMapperOptions options)
    {
        using var use = index.Use();
        (Index, Options, Planner) = (index, options, new SeedPlanner(index.Text, options));
    }

    /// <summary>The rules that this mapper follows.</summary>
    public ReadMapperOptions Options { get; }

    /// <summary>The index's records in order, each named by the first word of its header.</summary>
    public IReadOnlyList<IndexDocument> References => field ??= ListReferences();

    internal StoredIndex Index { get; }

    internal SeedPlanner Planner { get; }

    /// <summary>
    /// Creates a mapper for an index that a <see cref="DnaIndexWriter"/> or <c>bodkin index build --dna</c> wrote.
    /// </summary>
    /// <exception cref="ArgumentException">The index holds text, or the distance is not from 0 to 3.</exception>
    public static ReadMapper Create(StoredIndex index, ReadMapperOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(index);
        options ??= new ReadMapperOptions();
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxDistance);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.MaxDistance, ReadMapperOptions.MostMismatches);
        return index.Kind == IndexKind.Dna
            ? new(index, options)
            : throw new ArgumentException("The index holds text, not DNA.", nameof(index));
    }

    /// <summary>
    /// A read's alignments, best first: by mismatches, reference, offset and strand. A read that is no longer than the limit of
    /// mismatches would fit anywhere, and has none.
    /// </summary>
    /// <exception cref="ArgumentException">A read is longer than 1,048,576 bases.</exception>
    /// <exception cref="InvalidDataException">The index is damaged.</exception>
    public ReadAlignment[] Map(ReadOnlySpan<byte> read)
    {
        var group = new ReadGroup(this);
        group.Add(read.Length <= ReadGroup.LongestRead ? read : throw TooLong("The read", nameof(read)));
        return group.AlignmentsOf(0).ToArray();
    }

    /// <summary>The alignments of each read. Several times faster than asking one by one.</summary>
    /// <inheritdoc cref="Map"/>
    public ReadAlignment[][] MapEach(IEnumerable<byte[]> reads)
    {
        ArgumentNullException.ThrowIfNull(reads);
        List<ReadAlignment[]> all = [];
        var group = new ReadGroup(this);
        foreach (byte[][] chunk in reads.Chunk(ReadGroup.BestSize))
        {
            group.Clear();
            foreach ((int index, byte[] read) in chunk.Index())
            {
                group.Add(read is null ? throw new ArgumentException($"Read {all.Count + index} is null.", nameof(reads))
                    : read.Length > ReadGroup.LongestRead ? throw TooLong($"Read {all.Count + index}", nameof(reads))
                    : read);
            }

            all.AddRange(chunk.Select((_, read) => group.AlignmentsOf(read).ToArray()));
        }

        return [.. all];
    }

    private static ArgumentException TooLong(string read, string parameter) =>
        new($"{read} is longer than the limit of {ReadGroup.LongestRead} bases.", parameter);

    private IReadOnlyList<IndexDocument> ListReferences()
    {
        using var use = Index.Use();
        return [.. Index.Table.Live.Select(record => new IndexDocument(Encoding.UTF8.GetString(record.Label), record.Length))];
    }
}
