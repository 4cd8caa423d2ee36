using Bodkin.Vectors;

namespace Bodkin.Engines.Trie;

/// <summary>Lays out a <see cref="KeyTrie{T}"/>. The keys are sorted, so those under any node are neighbours.</summary>
internal static unsafe class KeyTrieBuilder
{
    // In units. Comparing a tail directly saves slots, but costs two cache misses and a branch.
    private const int LongestTailAsEdges = 8;

    private const int Full = -1;

    public static Edge[] Build<T>(KeyGroup<T> group, int rootStep, ulong seed)
        where T : unmanaged
    {
        // Counting first costs less than the fresh memory that a list of the edges would take.
        int edges = Visit(group, rootStep, table: null, seed);

        // A sparse table spares mispredicted second probes while it fits a cache; past that, memory matters more.
        double slotsPerEdge = edges < 1 << 12 ? 4 : edges < 1 << 19 ? 2 : 1.4;
        for (double slots = (edges * slotsPerEdge) + 1; ; slots *= 1.25)
        {
            var table = new Edge[(int)slots + Edge.Overflow];
            if (Visit(group, rootStep, table, seed) != Full)
            {
                return table;
            }
        }
    }

    /// <summary>Counts the edges, and places them if there is a table; or returns <see cref="Full"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Visit<T>(KeyGroup<T> group, int rootStep, Edge[]? table, ulong seed)
        where T : unmanaged
    {
        int edges = 0;
        var pending = new Stack<Node>();
        pending.Push(new Node(Edge.Root, From: 0, To: group.Count, Depth: 0, rootStep));
        PatternList<T> list = group.Set.List;
        int[] keys = group.Keys;
        int[] starts = list.Starts;
        fixed (T* units = list.Units)
        {
            for (; pending.TryPop(out Node node); edges++)
            {
                byte* labels = (byte*)units + node.Depth;
                (int from, int to, int depth) = (node.From, node.From + 1, node.Depth + node.Step);
                ulong label = Edge.LabelOf(RawMemory.Word(labels + ((long)starts[keys[from]] * sizeof(T))), node.Step);
                int firstRest = (list.LengthOf(keys[from]) * sizeof(T)) - depth;
                int step = firstRest == 0 ? 8 : Math.Min(firstRest, 8);
                for (; to < node.To; to++)
                {
                    if (Edge.LabelOf(RawMemory.Word(labels + ((long)starts[keys[to]] * sizeof(T))), node.Step) != label)
                    {
                        pending.Push(node with { From = to });
                        break;
                    }

                    step = Math.Min(step, (list.LengthOf(keys[to]) * sizeof(T)) - depth);
                }

                bool goesOn = to - from > 1 || (firstRest > 0 && firstRest <= LongestTailAsEdges * sizeof(T));
                var edge = new Edge(label, node.Name, keys[from], endsKey: firstRest == 0, goesOn ? step : 0);
                int slot = table is null ? 0 : Place(edge, table, seed);
                if (slot == Full)
                {
                    return Full;
                }

                if (goesOn)
                {
                    pending.Push(new Node(Edge.NodeAt(slot), firstRest == 0 ? from + 1 : from, to, depth, step));
                }
            }
        }

        return edges;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(Edge edge, Edge[] table, ulong seed)
    {
        for (int slot = (int)Edge.HomeOf(edge.Parent, edge.Label, table.Length, seed); slot < table.Length; slot++)
        {
            if (table[slot].Parent == 0)
            {
                table[slot] = edge;
                return slot;
            }

            table[slot].PassOver();
        }

        return Full;
    }

    /// <summary>A node, and the keys under it that have no edge from it yet.</summary>
    private readonly record struct Node(int Name, int From, int To, int Depth, int Step);
}
