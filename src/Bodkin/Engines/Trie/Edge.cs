using Bodkin.Vectors;

namespace Bodkin.Engines.Trie;

/// <summary>A slot of a <see cref="KeyTrie{T}"/>: an edge, and the node it leads to. An empty slot has no parent.</summary>
internal unsafe struct Edge(ulong label, int parent, int key, bool endsKey, int nextStep)
{
    public const int Root = 1;

    /// <summary>A node that no edge leaves.</summary>
    public const int Nowhere = -1;

    /// <summary>Slots past the last home, which take what overflows it.</summary>
    public const int Overflow = 64;

    public readonly ulong Label = label;
    public readonly int Parent = parent;

    // From the top: 26 bits of key, whether the slot was passed over, whether a key ends here, and four bits of step.
    private uint _node = ((uint)key << 6) | (endsKey ? 16u : 0) | (uint)nextStep;

    /// <summary>The key that ends here, or whose tail follows.</summary>
    public readonly int Key => (int)(_node >> 6);

    /// <summary>1 or 0, for use without a branch.</summary>
    public readonly int EndsKey => (int)(_node >> 4) & 1;

    /// <summary>How many bytes the node's own edges span; 0 if it has none.</summary>
    public readonly int NextStep => (int)(_node & 15);

    public readonly bool HasTail => (_node & 31) == 0;

    // 1 if some edge found this slot taken and lies further on.
    private readonly nint PassedOver => (nint)(_node >> 5) & 1;

    public static int NodeAt(int slot) => slot + Root + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NodeAt(Edge* table, Edge* edge) => NodeAt(Loads.Distance(table, edge));

    /// <summary>The first <paramref name="step"/> bytes of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong LabelOf(ulong word, int step) => word & (ulong.MaxValue >> (-8 * step));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint HomeOf(int parent, ulong label, int slots, ulong seed)
    {
        ulong mixed = label * seed;
        return (nint)((((mixed ^ (mixed >> 32) ^ (uint)parent) * 0x9E3779B97F4A7C15 >> 32) * (uint)(slots - Overflow)) >> 32);
    }

    /// <summary>The edge if the table has it, or else some slot that <see cref="Differs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Edge* Find(Edge* home, int parent, ulong label)
    {
        // The first move is too common to predict, so it is made by arithmetic.
        Edge* edge = home + home->Detour(parent, label);
        while (edge->Detour(parent, label) != 0)
        {
            edge++;
        }

        return edge;
    }

    /// <summary>Zero only for the edge asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Differs(int parent, ulong label) => (Label ^ label) | (uint)(Parent ^ parent);

    public void PassOver() => _node |= 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly nint Detour(int parent, ulong label) => PassedOver & (Differs(parent, label) != 0 ? 1 : 0);
}
