using Bodkin.Indexing.Storage;

namespace Bodkin.Indexing;

/// <summary>
/// What a <see cref="StoredIndexWriter"/> or <see cref="StoredIndex.FindRepeats"/> may use. No answer depends on it.
/// </summary>
public sealed record StoredIndexOptions
{
    internal const long LeastMemory = 1 << 10;

    /// <summary>
    /// In bytes, from 1 KiB up. The default is 2 GiB, or half of the machine's memory if that is less. A writer leaves 20 MiB of
    /// it to the process, and with less memory makes more shards, each of which a query must ask.
    /// </summary>
    public long MemoryLimit
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, LeastMemory, nameof(MemoryLimit));
            field = value;
        }
    } = Math.Min(2L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    /// <summary>At most this many threads share the work. The default is one.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(Threads));
            field = value;
        }
    } = 1;

    /// <summary>The kind of a new index.</summary>
    internal IndexKind Kind { get; init; }

    /// <summary>Told when the sorting and writing of a shard starts and stops.</summary>
    internal Action<bool>? Sorting { get; init; }

    /// <summary>Overrides the length of text that the memory allows a shard, so that tests can put a seam anywhere.</summary>
    internal int? ShardLength { get; init; }

    /// <summary>Called before each change to the folder, so that tests can see what a kill or a full disk would leave.</summary>
    internal Action? BeforeChange { get; init; }
}
