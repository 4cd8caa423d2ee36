using Bodkin.Vectors;

namespace Bodkin.Engines.Trie;

/// <summary>Lays out a <see cref="KeyTrie{T}"/>. The keys are sorted, so those under any node are neighbours.</summary>
internal static unsafe class KeyTrieBuilder
{
    // In units. Comparing a tail directly saves slots, but costs two cache misses and a branch.
    private const int LongestTailAsEdges = 8;

    public static Edge[] Build<T>(KeyGroup<T> group, int rootStep, ulong seed)
        where T : unmanaged
    {
        List<Edge> edges = ListEdges(group, rootStep);

        // A sparse table spares mispredicted second probes while it fits a cache; past that, memory matters more.
        double slotsPerEdge = edges.Count < 1 << 12 ? 4 : edges.Count < 1 << 19 ? 2 : 1.4;
        for (double slots = (edges.Count * slotsPerEdge) + 1; ; slots *= 1.25)
        {
            var table = new Edge[(int)slots + Edge.Overflow];
            if (TryPlace(CollectionsMarshal.AsSpan(edges), table, seed))
            {
                return table;
            }
        }
    }

    // Level by level, so that the edges tried most often get their home slots. Parents are named by their place in the list.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Edge> ListEdges<T>(KeyGroup<T> group, int rootStep)
        where T : unmanaged
    {
        var edges = new List<Edge>(2 * group.Count);
        var pending = new Queue<Node>();
        pending.Enqueue(new Node(Place: -1, From: 0, To: group.Count, Depth: 0, rootStep));
        PatternList<T> list = group.Set.List;
        int[] keys = group.Keys;
        int[] starts = list.Starts;
        fixed (T* units = list.Units)
        {
            while (pending.TryDequeue(out Node node))
            {
                byte* labels = (byte*)units + node.Depth;
                int depth = node.Depth + node.Step;
                for (int from = node.From, to; from < node.To; from = to)
                {
                    ulong label = Edge.LabelOf(RawMemory.Word(labels + ((long)starts[keys[from]] * sizeof(T))), node.Step);
                    int firstRest = (list.LengthOf(keys[from]) * sizeof(T)) - depth;
                    int step = firstRest == 0 ? 8 : Math.Min(firstRest, 8);
                    for (to = from + 1; to < node.To; to++)
                    {
                        if (Edge.LabelOf(RawMemory.Word(labels + ((long)starts[keys[to]] * sizeof(T))), node.Step) != label)
                        {
                            break;
                        }

                        step = Math.Min(step, (list.LengthOf(keys[to]) * sizeof(T)) - depth);
                    }

                    bool goesOn = to - from > 1 || (firstRest > 0 && firstRest <= LongestTailAsEdges * sizeof(T));
                    if (goesOn)
                    {
                        pending.Enqueue(new Node(edges.Count, firstRest == 0 ? from + 1 : from, to, depth, step));
                    }

                    edges.Add(new Edge(label, node.Place, keys[from], endsKey: firstRest == 0, goesOn ? step : 0));
                }
            }
        }

        return edges;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryPlace(ReadOnlySpan<Edge> edges, Edge[] table, ulong seed)
    {
        int[] nodes = GC.AllocateUninitializedArray<int>(edges.Length);
        for (int i = 0; i < edges.Length; i++)
        {
            Edge edge = edges[i];
            edge.Parent = edge.Parent < 0 ? Edge.Root : nodes[edge.Parent];
            int slot = (int)Edge.HomeOf(edge.Parent, edge.Label, table.Length, seed);
            while (table[slot].Parent != 0)
            {
                table[slot].PassOver();
                if (++slot == table.Length)
                {
                    return false;
                }
            }

            table[slot] = edge;
            nodes[i] = Edge.NodeAt(slot);
        }

        return true;
    }

    private readonly record struct Node(int Place, int From, int To, int Depth, int Step);
}
