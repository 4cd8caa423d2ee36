using Bodkin.Classic;
using static Bodkin.Cli.Explaining.Wording;

namespace Bodkin.Cli.Explaining.Lessons;

internal sealed class AhoCorasickLesson(Problem problem) : Lesson(problem), ISearchObserver
{
    private readonly AhoCorasick<int> _search = new(problem.Patterns);

    public override string Idea =>
        "Walks a trie of the patterns. Where no edge fits, a failure link leads to the longest suffix that is also in the trie.";

    public override string Preprocessing => $"trie with failure links: {Count(Nodes.Count, "node")}";

    public IReadOnlyList<TrieNode> Nodes => _search.Nodes;

    public override Table[] Tables =>
    [
        new(
            "Trie, with failure links",
            ["node", "fails to", "is a pattern"],
            Nodes.Select((node, i) => new[] { Name(i), i == 0 ? "" : Name(node.Failure), node.Ends is null ? "" : "yes" })),
    ];

    public override Hit[] Search(ISearchObserver observer) => _search.FindAll(Problem.Text, observer);

    public void Entered(int textIndex, int node)
    {
        Show(node, end: textIndex + 1);
        string element = Quote(Problem.Text[textIndex]);
        Take(
            node == 0
                ? $"No pattern starts with {element}: stay at the root."
                : $"Follow the edge {element} from {Name(Nodes[node].Parent)} to {Name(node)}.",
            textIndex);
    }

    public void Failed(int textIndex, int from, int to)
    {
        Show(from, end: textIndex);
        Take($"{Name(from)} has no edge {Quote(Problem.Text[textIndex])}.", textIndex);
        Last = Last with { FailedNode = from };
        Say($"Take its failure link to {Name(to)}: shift by {Nodes[from].Depth - Nodes[to].Depth}.", to);
    }

    private void Show(int node, int end)
    {
        Align(end - Nodes[node].Depth, Nodes[node].Depth, Nodes[node].Pattern, hidesRest: true);
        Next = Next with { Entries = [node] };
    }

    private string Name(int node) => node == 0 ? "the root" : Quote(Problem.Patterns[Nodes[node].Pattern][..Nodes[node].Depth]);
}
