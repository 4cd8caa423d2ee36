using System.Numerics;
using Bodkin.Vectors;

namespace Bodkin.Indexing.Sorting;

/// <summary>
/// A cursor for each symbol into the part of the suffix array whose suffixes start with it. Where buckets are small
/// their sizes are kept in unary, a zero bit a suffix and a one bit a symbol. So the cursors are all that needs room,
/// and a deeper level may overwrite them.
/// </summary>
internal sealed unsafe class Buckets : IDisposable
{
    private readonly ulong* sizes;
    private readonly int* plainEnds;
    private readonly Room room;
    private int* allocated;

    private Buckets(int length, int alphabet, Room room)
    {
        Alphabet = alphabet;
        this.room = room;
        if (alphabet <= length / 32)
        {
            plainEnds = (int*)NativeMemory.Alloc((nuint)alphabet, sizeof(int));
        }
        else
        {
            sizes = (ulong*)NativeMemory.AllocZeroed((((nuint)length + (nuint)alphabet) / 64) + 1, sizeof(ulong));
        }
    }

    public int Alphabet { get; }

    private int* Cursors => Alphabet <= room.Length ? room.Start
        : allocated is not null ? allocated
        : allocated = (int*)NativeMemory.Alloc((nuint)Alphabet, sizeof(int));

    public static Buckets Count<T>(T* text, int length, int alphabet, Room room)
        where T : unmanaged
    {
        var buckets = new Buckets(length, alphabet, room);
        CountSymbols(text, length, alphabet, buckets.Cursors);
        buckets.Keep(buckets.Cursors);
        return buckets;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CountSymbols<T>(T* text, int length, int alphabet, int* counts)
        where T : unmanaged
    {
        new Span<int>(counts, alphabet).Clear();
        nint index = sizeof(T) == 1 ? CountWords((byte*)text, length, alphabet, counts) : 0;
        for (; sizeof(T) == 4 && index < length - 64; index++)
        {
            RawMemory.Prefetch(counts + Symbols.At(text, index + 64));
            counts[Symbols.At(text, index)]++;
        }

        for (; index < length; index++)
        {
            counts[Symbols.At(text, index)]++;
        }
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
        NativeMemory.Free(plainEnds);
    }

    /// <summary>Counts all whole words. Each byte of a word has its own tally, so equal ones need not queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static nint CountWords(byte* text, int length, int alphabet, int* counts)
    {
        const int Row = 256 + 16;
        int* tallies = stackalloc int[4 * Row];
        new Span<int>(tallies, 4 * Row).Clear();
        nint index = 0;
        for (; index <= length - 4; index += 4)
        {
            nuint word = Unsafe.ReadUnaligned<uint>(text + index);
            tallies[word & 255]++;
            tallies[Row + ((word >> 8) & 255)]++;
            tallies[(2 * Row) + ((word >> 16) & 255)]++;
            tallies[(3 * Row) + (word >> 24)]++;
        }

        for (int symbol = 0; symbol < alphabet; symbol++)
        {
            counts[symbol] = tallies[symbol] + tallies[Row + symbol] + tallies[(2 * Row) + symbol] + tallies[(3 * Row) + symbol];
        }

        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int* counts)
    {
        long end = 0;
        for (int symbol = 0; symbol < Alphabet; symbol++)
        {
            end += counts[symbol];
            if (plainEnds is not null)
            {
                plainEnds[symbol] = (int)end;
            }
            else
            {
                sizes[(end + symbol) >> 6] |= 1UL << (int)(end + symbol);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteEnds(int* ends, int count)
    {
        if (plainEnds is not null)
        {
            new Span<int>(plainEnds, count).CopyTo(new(ends, count));
            return;
        }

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
