using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// A cursor for each symbol into the part of the suffix array whose suffixes start with it. The sizes are kept in unary,
/// a zero bit a suffix and a one bit a symbol, so the cursors are all that needs room, and a deeper level may overwrite them.
/// </summary>
internal sealed unsafe class Buckets : IDisposable
{
    private readonly ulong* sizes;
    private readonly Room room;
    private int* allocated;

    private Buckets(int length, int alphabet, Room room)
    {
        Alphabet = alphabet;
        this.room = room;
        sizes = (ulong*)NativeMemory.AllocZeroed((((nuint)length + (nuint)alphabet) / 64) + 1, sizeof(ulong));
    }

    public int Alphabet { get; }

    private int* Cursors => Alphabet <= room.Length ? room.Start
        : allocated is not null ? allocated
        : allocated = (int*)NativeMemory.Alloc((nuint)Alphabet, sizeof(int));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Buckets Count<T>(T* text, int length, int alphabet, Room room)
        where T : unmanaged
    {
        var buckets = new Buckets(length, alphabet, room);
        int* counts = buckets.Zeros();
        nint index = 0;
        for (; sizeof(T) == 4 && index < length - 64; index++)
        {
            RawMemory.Prefetch(counts + Symbols.At(text, index + 64));
            counts[Symbols.At(text, index)]++;
        }

        for (; index < length; index++)
        {
            counts[Symbols.At(text, index)]++;
        }

        long bit = -1;
        for (int symbol = 0; symbol < alphabet; symbol++)
        {
            bit += counts[symbol] + 1L;
            buckets.sizes[bit >> 6] |= 1UL << (int)bit;
        }

        return buckets;
    }

    /// <summary>The cursors, each at the first slot of its bucket.</summary>
    public int* Heads()
    {
        int* cursors = Cursors;
        cursors[0] = 0;
        WriteEnds(cursors + 1, Alphabet - 1);
        return cursors;
    }

    /// <summary>The cursors, each just past its bucket.</summary>
    public int* Tails()
    {
        WriteEnds(Cursors, Alphabet);
        return Cursors;
    }

    public int* Zeros()
    {
        new Span<int>(Cursors, Alphabet).Clear();
        return Cursors;
    }

    /// <summary>Frees cursors that found no room, until they are next asked for.</summary>
    public void ReleaseCursors()
    {
        NativeMemory.Free(allocated);
        allocated = null;
    }

    public void Dispose()
    {
        ReleaseCursors();
        NativeMemory.Free(sizes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteEnds(int* ends, int count)
    {
        nint symbol = 0;
        for (long word = 0; symbol < count; word++)
        {
            for (ulong bits = sizes[word]; bits != 0 && symbol < count; bits &= bits - 1, symbol++)
            {
                ends[symbol] = (int)((word * 64) + BitOperations.TrailingZeroCount(bits) - symbol);
            }
        }
    }
}
