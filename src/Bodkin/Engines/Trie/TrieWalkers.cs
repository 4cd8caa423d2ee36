using Bodkin.Text;
using Bodkin.Vectors;

namespace Bodkin.Engines.Trie;

/// <summary>
/// Walks many starts down a <see cref="KeyTrie{T}"/> in step, one edge a round. One walk alone waits for each slot and then
/// mispredicts its way out; here all slots of a round are fetched together, and walkers drop out without a branch.
/// </summary>
internal static unsafe class TrieWalkers<T>
    where T : unmanaged
{
    public const int Most = 256;

    /// <summary>
    /// Appends the candidates of up to <see cref="Most"/> starts. They mean nothing if the credit ends below zero.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Confirm(KeyTrie<T> trie, T* text, int length, int* starts, int count, Hit* found, ref long credit)
    {
        Walker* walkers = stackalloc Walker[Most];
        Walker* tails = stackalloc Walker[Most];

        // A walker without news writes to the place before the first.
        Best* room = stackalloc Best[Most + 1];
        Best* best = room + 1;
        for (int i = 0; i < count; i++)
        {
            walkers[i].At = (uint)starts[i] * (uint)sizeof(T);
            (walkers[i].Node, walkers[i].Step, walkers[i].Member) = (Edge.Root, (uint)trie.RootStep, (uint)i);
            best[i].End = 0;
        }

        Walker* tailsEnd = tails;
        fixed (Edge* edges = trie.Edges)
        {
            for (Walker* end = walkers + count; end > walkers && credit >= 0;)
            {
                credit -= KeyTrie<T>.EdgeCost * (end - walkers);
                Aim(walkers, end, (byte*)text, (byte*)(text + length), edges, trie);
                end = Advance(walkers, end, edges, best, ref tailsEnd);
            }
        }

        for (Walker* tail = tails; tail < tailsEnd && credit >= 0; tail++)
        {
            int start = starts[tail->Member];
            int keyLength = trie.TailLength(tail->Node, text + start, (byte*)text + tail->At, text + length, ref credit);
            best[keyLength > 0 ? (int)tail->Member : -1] =
                new Best { Key = tail->Node, End = (uint)(start + keyLength) * (uint)sizeof(T) };
        }

        nint confirmed = 0;
        for (int i = 0; i < count; i++)
        {
            found[confirmed] = new Hit(best[i].Key, starts[i], (int)(best[i].End / (uint)sizeof(T)) - starts[i]);
            confirmed += best[i].End != 0 ? 1 : 0;
        }

        return (int)confirmed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Aim(Walker* walker, Walker* end, byte* text, byte* textEnd, Edge* edges, KeyTrie<T> trie)
    {
        (int slots, ulong seed, bool ignoreCase) = (trie.Edges.Length, trie.Seed, trie.IgnoreCase);
        for (; walker < end; walker++)
        {
            byte* at = text + walker->At;
            if (at + 8 > textEnd && at + walker->Step > textEnd)
            {
                walker->Node = Edge.Nowhere;
            }

            ulong word = RawMemory.WordBefore(at, textEnd);
            ulong label = Edge.LabelOf(ignoreCase ? CaseFolding.FoldAsciiWord<T>(word) : word, (int)walker->Step);
            Edge* home = edges + Edge.HomeOf(walker->Node, label, slots, seed);
            RawMemory.Prefetch(home);
            RawMemory.Prefetch(home + 1);
            walker->Label = label;
            walker->Home = home;
        }
    }

    // Returns the end of the walkers that go on. Those that reach a tail are set aside, with its key in place of their node.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static Walker* Advance(Walker* walker, Walker* end, Edge* edges, Best* best, ref Walker* tails)
    {
        Walker* next = walker;
        for (; walker < end; walker++)
        {
            Edge* edge = Edge.Find(walker->Home, walker->Node, walker->Label);
            nint matched = edge->Differs(walker->Node, walker->Label) == 0 ? 1 : 0;
            uint at = walker->At + walker->Step;
            uint member = walker->Member;
            Best* news = best + ((nint)member | ((matched & edge->EndsKey) - 1));
            news->Key = edge->Key;
            news->End = at;
            next->At = at;
            next->Member = member;
            next->Step = (uint)edge->NextStep;
            if ((matched & (edge->HasTail ? 1 : 0)) != 0)
            {
                (tails->At, tails->Member, tails->Node) = (at, member, edge->Key);
                tails++;
            }

            next->Node = Edge.NodeAt(edges, edge);
            next += matched & (edge->NextStep != 0 ? 1 : 0);
        }

        return next;
    }

    /// <summary>
    /// The walk of one start. Its place is in bytes from the text's beginning, and is short of 2^32 for any span.
    /// </summary>
    private struct Walker
    {
        public ulong Label;
        public Edge* Home;
        public uint At;
        public int Node;
        public uint Step;
        public uint Member;
    }

    /// <summary>The longest key so far at a start, and the byte at which it ends; 0 if there is none.</summary>
    private struct Best
    {
        public int Key;
        public uint End;
    }
}
