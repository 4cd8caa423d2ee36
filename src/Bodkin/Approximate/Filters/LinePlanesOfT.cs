using Bodkin.Approximate.Alignment;
using Bodkin.Vectors;

namespace Bodkin.Approximate.Filters;

/// <summary>
/// Fills in the edit table for hundreds of places at once, one bit each. The block becomes a plane of bits for each symbol of the
/// patterns. For <c>ab</c>, the plane of <c>a</c>, shifted by one and ANDed with that of <c>b</c>, leaves the exact matches; each
/// edit allowed is one more such set, fed by the one before it, but never across a line feed. Words overlap by the longest span,
/// so none owes anything to its neighbour. The cost is that of text length × pattern length × edits, whatever the text.
/// </summary>
internal sealed unsafe class LinePlanes<TVector> : LinePlanes
    where TVector : struct, IVector<TVector>
{
    private const int PlanesPerTable = 8;

    private readonly Query _query;
    private readonly int _lead;
    private readonly int _planes;
    private readonly byte[] _tables;

    // The plane of each symbol of the patterns. That of the line feed is the first.
    private readonly byte[] _rows;

    public LinePlanes(Query query)
    {
        (_query, _lead, _rows) = (query, query.LongestSpan, new byte[query.Symbols.Length]);
        var planes = new OrderedDictionary<int, bool> { ['\n'] = true };
        for (int row = 0; row < _rows.Length; row++)
        {
            planes.TryAdd(query.Symbols[row], true, out int plane);
            _rows[row] = (byte)plane;
        }

        _planes = planes.Count;
        _tables = new byte[(_planes + PlanesPerTable - 1) / PlanesPerTable * LanePattern.TableBytes];
        for (int plane = 0; plane < _planes; plane++)
        {
            Span<byte> table = _tables.AsSpan(plane / PlanesPerTable * LanePattern.TableBytes);
            LanePattern.Accept(query, planes.GetAt(plane).Key, table, 1 << (plane % PlanesPerTable));
        }
    }

    // How many ends a word decides.
    private int Step => WordBits - _lead;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Find<T>(ReadOnlySpan<T> text, int from, int to, LaneScratch scratch, List<ApproximateHit> hits, int room)
    {
        SymbolBlock block = scratch.Block;
        block.Load(_query.Alphabet, text, from, to, _lead);

        // An odd number of cache lines, so that the planes do not all fall into the same few sets of the cache.
        int size = 64 * (((block.Count + (8 * Step) - 1) / (8 * Step)) | 1);
        byte* ends = scratch.Work((1 + _planes + PlanesPerTable) * size), planes = ends + size;
        fixed (byte* bytes = block.Bytes, tables = _tables)
        {
            // A bit stands for the place before its character, so the words start one into the lead.
            for (int plane = 0; plane < _planes; plane += PlanesPerTable)
            {
                byte* table = tables + (plane / PlanesPerTable * LanePattern.TableBytes);
                Slice(bytes + 1, Step, table, _planes - plane, planes + (plane * size), size);
            }
        }

        for (int pattern = 0; pattern < _query.Patterns.Count && hits.Count <= room; pattern++)
        {
            FindEnds(_rows.AsSpan(_query.Patterns.Starts[pattern], _query.Patterns.LengthOf(pattern)), planes, size, ends);
            Collect(text, block, ends, size, pattern, hits);
        }
    }

    // Writes up to eight planes, each with a zero where the text has its symbol.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Slice(byte* text, nint step, byte* table, int count, byte* planes, nint size)
    {
        (TVector lows, TVector highs) = (TVector.LoadTable(table), TVector.LoadTable(table + 16));
        for (byte* end = planes + size; planes < end; text += step - WordBits)
        {
            for (byte* next = text + WordBits; text < next; text += TVector.Bytes, planes += TVector.Bytes / 8)
            {
                TVector bytes = TVector.Load(text);
                TVector symbols = TVector.LookupLowNibbles(lows, bytes) & TVector.LookupHighNibbles(highs, bytes);
                StoreTwo(symbols, 0x01010101, planes, size);
                StoreTwo(symbols, 0x04040404, planes + (2 * size), size);
                StoreTwo(symbols, 0x10101010, planes + (4 * size), size);
                if (count > 6)
                {
                    StoreTwo(symbols, 0x40404040, planes + (6 * size), size);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreTwo(TVector symbols, uint bit, byte* plane, nint size)
    {
        ulong first = TVector.DisjointLanes<byte>(symbols, TVector.Broadcast(bit));
        ulong second = TVector.DisjointLanes<byte>(symbols, TVector.Broadcast(bit << 1));
        if (TVector.Bytes == WordBits)
        {
            (*(ulong*)plane, *(ulong*)(plane + size)) = (first, second);
        }
        else
        {
            (*(uint*)plane, *(uint*)(plane + size)) = ((uint)first, (uint)second);
        }
    }

    // The places reached after one more row, given those reached with an edit fewer, before and after that row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Advance(TVector reached, TVector unequal, TVector inLine, TVector fewer, TVector fewerAfter) =>
        Shift(TVector.AndNot(reached, unequal) | ((fewer | fewerAfter) & inLine)) | fewer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Shift(TVector places) => TVector.Add64(places, places);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindEnds(ReadOnlySpan<byte> rows, byte* planes, nint size, byte* ends)
    {
        new Span<ulong>(ends, TVector.Bytes / sizeof(ulong)).Fill(ulong.MaxValue << _lead);
        (TVector decided, TVector all, int limit) = (TVector.Load(ends), TVector.Broadcast(uint.MaxValue), _query.Limit);
        for (byte* end = planes + size; planes < end; planes += TVector.Bytes, ends += TVector.Bytes)
        {
            TVector inLine = TVector.Load(planes), none = all, one = all, two = all, three = all;
            foreach (byte plane in rows)
            {
                TVector unequal = TVector.Load(planes + (plane * size));
                TVector noneAfter = Shift(TVector.AndNot(none, unequal));
                TVector oneAfter = Advance(one, unequal, inLine, none, noneAfter);
                if (limit > 1)
                {
                    TVector twoAfter = Advance(two, unequal, inLine, one, oneAfter);
                    three = limit > 2 ? Advance(three, unequal, inLine, two, twoAfter) : three;
                    two = twoAfter;
                }

                (none, one) = (noneAfter, oneAfter);
            }

            // Adding carries from a line's first end over all its others, as far as its line feed.
            TVector found = decided & (limit > 2 ? three : limit > 1 ? two : one);
            TVector.Store(TVector.AndNot(found, TVector.Add64(found, Shift(inLine))), ends);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect<T>(ReadOnlySpan<T> text, SymbolBlock block, byte* ends, int size, int pattern, List<ApproximateHit> hits)
        where T : unmanaged
    {
        for (int at = 0; at < size; at += TVector.Bytes)
        {
            TVector some = TVector.Load(ends + at);
            for (ulong bytes = TVector.IntersectingBytes(some, some); bytes != 0; bytes &= bytes - 1)
            {
                int place = at + (int)ulong.TrailingZeroCount(bytes), first = ((place >> 3) * Step) + ((place & 7) << 3) - _lead;
                for (uint bits = ends[place]; bits != 0; bits &= bits - 1)
                {
                    if (first + (int)uint.TrailingZeroCount(bits) is var character && character < block.Count)
                    {
                        hits.Add(new ApproximateHit(pattern, block.EndOf(_query.Alphabet, text, character) - 1, 1, 0));
                    }
                }
            }
        }
    }
}
