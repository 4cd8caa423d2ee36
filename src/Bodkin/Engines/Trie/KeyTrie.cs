using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Trie;

/// <summary>
/// Confirms a filter's candidates: finds the longest key at a given start. It is a trie whose edges span up to eight bytes and
/// sit in one hash table, so no chain grows with the number of keys that share a prefix.
/// </summary>
/// <remarks>
/// A node's edges are as long as its shortest key allows. For <c>gate</c>, <c>gateway</c> and <c>garden</c>, the root's edges are
/// <c>gate</c> and <c>gard</c>. The long tail of a lone key is compared directly. One lookup takes at worst the key's length.
/// </remarks>
internal sealed unsafe class KeyTrie<T>
    where T : unmanaged
{
    /// <summary>Rough cycles for one edge, for the guard.</summary>
    public const int EdgeCost = 36;

    // With fewer starts than this, the loops of a walk in step end too soon to be predicted.
    private const int FewestInStep = 12;

    private readonly PatternList<T> _keys;

    public KeyTrie(KeyGroup<T> group)
    {
        _keys = group.Set.List;
        IgnoreCase = group.Set.IgnoreCase;
        RootStep = Math.Min(group.MinLength * sizeof(T), 8);
        Edges = KeyTrieBuilder.Build(group, RootStep, Seed);
    }

    public Edge[] Edges { get; }

    /// <summary>Random, so that nobody can prepare patterns that crowd one slot.</summary>
    public ulong Seed { get; } = (ulong)Random.Shared.NextInt64() | 0x4000000000000001;

    public int RootStep { get; }

    public bool IgnoreCase { get; }

    /// <summary>
    /// Looks up each start, appends the candidates to <paramref name="found"/>, and returns how many, or GaveUp.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Confirm(T* text, int length, int* starts, int count, Hit* found, ref long credit)
    {
        int confirmed = 0;
        while (count >= FewestInStep && credit >= 0)
        {
            int batch = Math.Min(count, TrieWalkers<T>.Most);
            confirmed += TrieWalkers<T>.Confirm(this, text, length, starts, batch, found + confirmed, ref credit);
            starts += batch;
            count -= batch;
        }

        for (int i = 0; i < count && credit >= 0; i++)
        {
            (int key, int keyLength) = LongestAt(text + starts[i], text + length, ref credit);
            if (key != PatternSet<T>.None)
            {
                found[confirmed++] = new Hit(key, starts[i], keyLength);
            }
        }

        return credit < 0 ? Engine<T>.GaveUp : confirmed;
    }

    /// <summary>The longest key at a start, and its length; or None.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public (int Key, int Length) LongestAt(T* start, T* end, ref long credit)
    {
        int best = PatternSet<T>.None;
        byte* at = (byte*)start;
        fixed (Edge* edges = &MemoryMarshal.GetArrayDataReference(Edges))
        {
            for (int node = Edge.Root, step = RootStep; step != 0 && at + step <= end;)
            {
                credit -= EdgeCost;
                ulong word = RawMemory.WordBefore(at, (byte*)end);
                ulong label = Edge.LabelOf(IgnoreCase ? CaseFolding.FoldAsciiWord<T>(word) : word, step);
                Edge* edge = Edge.Find(edges + Edge.HomeOf(node, label, Edges.Length, Seed), node, label);
                if (edge->Differs(node, label) != 0)
                {
                    break;
                }

                at += step;
                if (edge->HasTail)
                {
                    best = TailLength(edge->Key, start, at, end, ref credit) > 0 ? edge->Key : best;
                    break;
                }

                best = edge->EndsKey != 0 ? edge->Key : best;
                node = Edge.NodeAt(edges, edge);
                step = edge->NextStep;
            }
        }

        return (best, best == PatternSet<T>.None ? 0 : _keys.LengthOf(best));
    }

    /// <summary>The key's length if the rest of it follows at <paramref name="at"/>, or else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int TailLength(int key, T* start, byte* at, T* end, ref long credit)
    {
        ReadOnlySpan<T> units = _keys[key];
        if (start + units.Length > end)
        {
            return 0;
        }

        fixed (T* first = &MemoryMarshal.GetReference(units))
        {
            int rest = (int)((byte*)(start + units.Length) - at);
            int agreed = Units.AgreeingBytes<T>(at, (byte*)end, (byte*)first + (at - (byte*)start), rest, IgnoreCase);
            credit -= EdgeCost + (agreed >> 2);
            return agreed == rest ? units.Length : 0;
        }
    }
}
