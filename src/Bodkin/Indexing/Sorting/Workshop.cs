using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>The threads and buffers that all levels of one sort share.</summary>
internal sealed unsafe class Workshop : IDisposable
{
    /// <summary>How many entries ahead memory is asked for: enough to cover a miss of the cache and of the page table.</summary>
    public const int Lookahead = 96;

    /// <summary>Fewer acting entries than this are not worth handing to other threads.</summary>
    public const int SharedBlock = 2048;

    // Below this length threads cost more to start than they save.
    private const int SharedText = 1 << 16;

    // Placing suffixes is serial, so further threads only wait.
    private const int MostThreads = 8;

    public Workshop(int length, int threads)
    {
        Crew = new Crew(length < SharedText ? 1 : Math.Min(threads, MostThreads));
        LongestBlock = Math.Clamp(length, 64, Crew.Size == 1 ? 8192 : 16384 * Crew.Size);

        // Looking ahead passes the ends of both lists.
        Acting = (int*)NativeMemory.AllocZeroed((nuint)LongestBlock + (2 * Lookahead), sizeof(int)) + Lookahead;
        Moves = (Move*)NativeMemory.AllocZeroed((nuint)LongestBlock + Lookahead, (nuint)sizeof(Move));
    }

    public Crew Crew { get; }

    public int LongestBlock { get; }

    public int* Acting { get; }

    public Move* Moves { get; }

    /// <summary>Replaces each key by its entry in a table.</summary>
    public void LookUp(int* keys, int count, int* table) => Crew.Run(share => LookUp(keys, Crew.Share(share, count), table));

    public void Dispose()
    {
        Crew.Dispose();
        NativeMemory.Free(Acting - Lookahead);
        NativeMemory.Free(Moves);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LookUp(int* keys, (int From, int To) part, int* table)
    {
        nint index = part.From;
        for (nint end = part.To - Lookahead; index < end; index++)
        {
            RawMemory.Prefetch(table + keys[index + Lookahead]);
            keys[index] = table[keys[index]];
        }

        for (; index < part.To; index++)
        {
            keys[index] = table[keys[index]];
        }
    }
}

/// <summary>An entry that a sweep is about to place, and its bucket: the symbol at first, then the slot claimed there.</summary>
internal struct Move
{
    public int Bucket;
    public int Entry;
}
