namespace Bodkin.Classic;

/// <summary>
/// Knuth-Morris-Pratt for many patterns. It walks a trie of them, and where no edge fits it takes a failure link, to the longest
/// suffix of what it has matched that is also in the trie: from <c>she</c> to <c>he</c>. Preparing takes time and space in
/// proportion to the patterns' total length. A search tries at most 2n edges, plus a step for each hit; listing the hits also
/// sorts them.
/// </summary>
public static class AhoCorasick
{
    /// <summary>Prepares a search for any number of patterns.</summary>
    /// <typeparam name="T">Any type of element, such as words or tokens. Equal elements must have equal hash codes.</typeparam>
    /// <param name="patterns">What to find.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <exception cref="ArgumentException">A pattern is empty or null.</exception>
    public static ClassicSearcher<T> Create<T>(IEnumerable<IEnumerable<T>> patterns, IEqualityComparer<T>? comparer = null) =>
        new AhoCorasick<T>(patterns, comparer);
}

internal sealed class AhoCorasick<T> : ClassicSearcher<T>
{
    private const int Root = 0;

    private readonly Symbols<T> _symbols;
    private readonly Dictionary<long, int> _edges = [];

    // Most elements are read at the root, so its edges are also kept in an array, by symbol.
    private readonly int[] _fromRoot;
    private readonly List<TrieNode> _nodes = [new(Root, Depth: 0, Pattern: 0, Root, Root)];

    public AhoCorasick(IEnumerable<IEnumerable<T>> patterns, IEqualityComparer<T>? comparer = null)
        : base(patterns)
    {
        _symbols = new(comparer);
        int[][] symbols = Array.ConvertAll(Patterns, pattern => _symbols.Add(pattern));
        _fromRoot = new int[_symbols.Count];

        // The trie grows a level at a time, so whatever a new node links to is already complete.
        var tips = new int[symbols.Length];
        List<int> growing = [.. Enumerable.Range(0, symbols.Length)];
        for (int depth = 1; growing.Count > 0; depth++)
        {
            foreach (int pattern in growing)
            {
                tips[pattern] = Grow(tips[pattern], symbols[pattern][depth - 1], pattern);
                if (symbols[pattern].Length == depth)
                {
                    (_nodes[tips[pattern]].Ends ??= []).Add(pattern);
                }
            }

            growing.RemoveAll(pattern => symbols[pattern].Length == depth);
        }
    }

    /// <summary>The root, then the other nodes by depth.</summary>
    public IReadOnlyList<TrieNode> Nodes => _nodes;

    private protected override void Search<TObserver>(ReadOnlySpan<T> text, ref HitSink hits, TObserver observer)
    {
        for (int index = 0, node = Root; index < text.Length; index++)
        {
            node = Follow(node, _symbols[text[index]], index, observer);
            for (int suffix = node; suffix != Root; suffix = _nodes[suffix].Output)
            {
                int length = _nodes[suffix].Depth;
                foreach (int pattern in CollectionsMarshal.AsSpan(_nodes[suffix].Ends))
                {
                    if (hits.Add(new Hit(pattern, index + 1 - length, length), observer))
                    {
                        return;
                    }
                }
            }
        }
    }

    private int Follow<TObserver>(int node, int symbol, int index, TObserver observer)
        where TObserver : ISearchObserver
    {
        while (true)
        {
            observer.LookedUp();
            int child = _fromRoot[symbol];
            if (node == Root || _edges.TryGetValue(Edge(node, symbol), out child))
            {
                observer.Entered(index, child);
                return child;
            }

            observer.Failed(index, node, _nodes[node].Failure);
            node = _nodes[node].Failure;
        }
    }

    private int Grow(int parent, int symbol, int pattern)
    {
        if (!_edges.TryGetValue(Edge(parent, symbol), out int child))
        {
            int failure = parent == Root ? Root : Follow(_nodes[parent].Failure, symbol, index: 0, default(NoObserver));
            int output = _nodes[failure].Ends is null ? _nodes[failure].Output : failure;
            _edges[Edge(parent, symbol)] = child = _nodes.Count;
            _fromRoot[symbol] = parent == Root ? child : _fromRoot[symbol];
            _nodes.Add(new(parent, _nodes[parent].Depth + 1, pattern, failure, output));
        }

        return child;
    }

    private long Edge(int node, int symbol) => ((long)node * _symbols.Count) + symbol;
}
