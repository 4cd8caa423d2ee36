using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Trie;

/// <summary>
/// Confirms a filter's candidates: finds the longest key at a given start. It is a trie whose edges span up to eight bytes and
/// sit in one hash table, so no chain grows with the number of keys that share a prefix.
/// </summary>
/// <remarks>
/// A node's edges are as long as its shortest key allows. For <c>gate</c>, <c>gateway</c> and <c>garden</c>, the root's edges are
/// <c>gate</c> and <c>gard</c>; a lone key under an edge is compared directly. One lookup takes at worst the key's length.
/// </remarks>
internal sealed unsafe class KeyTrie<T>
    where T : unmanaged
{
    // Rough cycles, for the guard: a lookup ends in a mispredicted branch, and each edge waits for the one before.
    private const int LookupCost = 16;
    private const int EdgeCost = 10;

    private readonly Edge[] _edges;
    private readonly PatternList<T> _keys;
    private readonly int _rootStep;
    private readonly bool _ignoreCase;

    public KeyTrie(KeyGroup<T> group)
    {
        _keys = group.Set.List;
        _ignoreCase = group.Set.IgnoreCase;
        _rootStep = Math.Min(group.MinLength * sizeof(T), 8);
        _edges = KeyTrieBuilder.Build(group, _rootStep);
    }

    /// <summary>Looks up each start, appends the candidates to <paramref name="found"/>, and returns how many, or GaveUp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Confirm(T* text, int length, int* starts, int count, Hit* found, ref long credit)
    {
        Hit* next = found;
        long left = credit;
        fixed (Edge* edges = _edges)
        {
            for (int i = 0; i < count && left >= 0; i++)
            {
                (int key, int keyLength) = LongestAt(edges, (byte*)(text + starts[i]), (byte*)(text + length), ref left);
                *next = new Hit(key, starts[i], keyLength);
                next += key >= 0 ? 1 : 0;
            }
        }

        credit = left;
        return left < 0 ? Engine<T>.GaveUp : (int)(next - found);
    }

    /// <summary>The longest key at a start, or None.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LongestAt(T* start, T* end)
    {
        long credit = 0;
        fixed (Edge* edges = _edges)
        {
            return LongestAt(edges, (byte*)start, (byte*)end, ref credit).Key;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Key, int Length) LongestAt(Edge* edges, byte* start, byte* end, ref long credit)
    {
        int best = PatternSet<T>.None;
        byte* bestEnd = start;
        byte* at = start;
        int node = Edge.Root;
        credit -= LookupCost;
        for (int step = _rootStep; step != 0 && at + step <= end;)
        {
            ulong word = RawMemory.WordBefore(at, end);
            ulong label = Edge.LabelOf(_ignoreCase ? CaseFolding.FoldAsciiWord<T>(word) : word, step);
            Edge* edge = edges + Edge.HomeOf(node, label, _edges.Length);
            credit -= EdgeCost;
            while (((edge->Label ^ label) | (uint)(edge->Parent ^ node)) != 0)
            {
                if (!edge->IsPassedOver)
                {
                    goto Done;
                }

                edge++;
            }

            at += step;
            node = Edge.NodeAt((int)(edge - edges));
            step = edge->NextStep;
            if (edge->EndsKey)
            {
                best = edge->Key;
                bestEnd = at;
            }
            else if (step == 0)
            {
                int rest = (_keys.LengthOf(edge->Key) * sizeof(T)) - (int)(at - start);
                if (rest <= end - at)
                {
                    fixed (T* units = _keys.Units)
                    {
                        byte* key = (byte*)(units + _keys.Starts[edge->Key]) + (at - start);
                        int agreed = Units.AgreeingBytes<T>(at, end, key, rest, _ignoreCase);
                        credit -= EdgeCost + (agreed >> 2);
                        if (agreed == rest)
                        {
                            best = edge->Key;
                            bestEnd = at + rest;
                        }
                    }
                }
            }
        }

    Done:
        return (best, (int)((uint)(bestEnd - start) / sizeof(T)));
    }
}
