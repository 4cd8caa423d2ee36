using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>The threads and buffers that all levels of one sort share.</summary>
internal sealed unsafe class Workshop : IDisposable
{
    /// <summary>How many entries ahead memory is asked for: enough to cover a miss of the cache and of the page table.</summary>
    public const int Lookahead = 64;

    /// <summary>A shorter block is not worth handing to other threads.</summary>
    public const int SharedBlock = 4096;

    // Below this length threads cost more to start than they save.
    private const int SharedText = 1 << 16;

    // Placing suffixes is serial, so further threads only wait.
    private const int MostThreads = 8;

    public Workshop(int length, int threads)
    {
        Crew = new Crew(length < SharedText ? 1 : Math.Min(threads, MostThreads));
        LongestBlock = Math.Clamp(length, 64, Crew.Size == 1 ? SharedBlock : 4 * SharedBlock * Crew.Size);
        Trays = new Tray[Crew.Size];
        for (int index = 0; index < Trays.Length; index++)
        {
            Trays[index] = new Tray((LongestBlock / Crew.Size) + 1 + Lookahead);
        }
    }

    public Crew Crew { get; }

    public int LongestBlock { get; }

    public Tray[] Trays { get; }

    /// <summary>Replaces each key by its entry in a table.</summary>
    public void LookUp(int* keys, int count, int* table) => Crew.Run(share => LookUp(keys, Crew.Share(share, count), table));

    public void Dispose()
    {
        Crew.Dispose();
        Array.ForEach(Trays, tray => tray.Dispose());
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

/// <summary>What one thread gathered from a block: for each entry that acts, its slot, and the symbol and entry to place.</summary>
internal sealed unsafe class Tray(int capacity) : IDisposable
{
    public int* Slots { get; } = (int*)NativeMemory.AllocZeroed((nuint)capacity, 3 * sizeof(int));

    public int* Symbols => Slots + capacity;

    public int* Entries => Symbols + capacity;

    public int Count { get; set; }

    public void Dispose() => NativeMemory.Free(Slots);
}
