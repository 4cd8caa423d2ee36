namespace Bodkin.Classic;

/// <summary>
/// A node of Aho-Corasick's trie, which stands for a prefix of some pattern. Nodes are numbered, and the root is 0.
/// </summary>
/// <param name="Parent">The node for this prefix less its last element.</param>
/// <param name="Depth">The prefix's length.</param>
/// <param name="Pattern">One of the patterns that have this prefix.</param>
/// <param name="Failure">The node for the longest proper suffix that is in the trie.</param>
/// <param name="Output">The node for the longest proper suffix that is a whole pattern, or the root.</param>
internal sealed record TrieNode(int Parent, int Depth, int Pattern, int Failure, int Output)
{
    /// <summary>The patterns that end here, if any do.</summary>
    public List<int>? Ends { get; set; }
}
