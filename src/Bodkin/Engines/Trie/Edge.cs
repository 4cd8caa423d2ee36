namespace Bodkin.Engines.Trie;

/// <summary>A slot of a <see cref="KeyTrie{T}"/>: an edge, and the node it leads to. An empty slot has no parent.</summary>
internal struct Edge(ulong label, int parent, int key, bool endsKey, int nextStep)
{
    public const int Root = 1;

    /// <summary>Slots past the last home, which take what overflows it.</summary>
    public const int Overflow = 64;

    private const uint PassedOverBit = 32;
    private const uint EndsKeyBit = 16;

    public readonly ulong Label = label;
    public int Parent = parent;
    private uint _node = ((uint)key << 6) | (endsKey ? EndsKeyBit : 0) | (uint)nextStep;

    /// <summary>The key that ends here, or else the only key below.</summary>
    public readonly int Key => (int)(_node >> 6);

    public readonly bool EndsKey => (_node & EndsKeyBit) != 0;

    /// <summary>How many bytes the node's own edges span; 0 if it has none.</summary>
    public readonly int NextStep => (int)(_node & 15);

    /// <summary>Whether some edge found this slot taken and lies further on. Most failed lookups stop at their first slot.</summary>
    public readonly bool IsPassedOver => (_node & PassedOverBit) != 0;

    public static int NodeAt(int slot) => slot + Root + 1;

    /// <summary>The first <paramref name="step"/> bytes of a word.</summary>
    public static ulong LabelOf(ulong word, int step) => word << (-8 * step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint HomeOf(int parent, ulong label, int slots)
    {
        ulong high = Math.BigMul(label ^ (uint)parent, 0x9E3779B97F4A7C15, out ulong low);
        return (nint)((((high ^ low) * 0xD6E8FEB86659FD93 >> 32) * (uint)(slots - Overflow)) >> 32);
    }

    public void PassOver() => _node |= PassedOverBit;
}
