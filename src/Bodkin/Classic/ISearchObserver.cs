namespace Bodkin.Classic;

/// <summary>
/// Is told each step of a search as it happens. Searches take it as a type argument, so with <see cref="NoObserver"/> the calls
/// are compiled away. An observer implements the steps that it cares for.
/// </summary>
internal interface ISearchObserver
{
    /// <summary>An element of the text was compared with one of the pattern in hand.</summary>
    void Compared(int textIndex, int patternIndex, bool equal) { }

    /// <summary>An element or a hash was looked up in a table, which is how some algorithms avoid comparing.</summary>
    void LookedUp() { }

    void Found(Hit hit) { }

    /// <summary>The pattern moves on by one, and nothing is remembered.</summary>
    void Slid() { }

    /// <summary>Knuth-Morris-Pratt keeps only the longest border of what it had matched.</summary>
    void FellBack(int matched, int border) { }

    /// <summary>
    /// The Z algorithm, inside its box, knows a match of some length from the pattern's entry <paramref name="mirror"/>.
    /// </summary>
    void Mirrored(int start, int mirror, int known) { }

    /// <summary>
    /// The Z algorithm has the length of the match at a start. The box is the match that reaches furthest right.
    /// </summary>
    void Measured(int start, int length, ZBox box) { }

    /// <summary>Boyer-Moore has a shift from each rule, and takes the larger.</summary>
    void Skipped(int matched, int last, int badCharacter, int goodSuffix) { }

    /// <summary>
    /// After a hit, Boyer-Moore moves by the period, and will not compare the first <paramref name="known"/> elements.
    /// </summary>
    void Repeated(int period, int known) { }

    /// <summary>Rabin-Karp has the hash of a window.</summary>
    void Hashed(int start, int length, ulong hash) { }

    /// <summary>Rabin-Karp is about to compare the window with a pattern of the same hash.</summary>
    void Suspected(int pattern) { }

    /// <summary>Shift-Or has read an element. The state is that of the first 64 prefixes.</summary>
    void Masked(int textIndex, ulong state) { }

    /// <summary>Aho-Corasick has read an element, along an edge or, from the root, along none.</summary>
    void Entered(int textIndex, int node) { }

    /// <summary>Aho-Corasick found no edge for an element, and took a failure link.</summary>
    void Failed(int textIndex, int from, int to) { }

    /// <summary>
    /// A binary search among the sorted suffixes tries the middle of [low, high), for the first hit or for their end.
    /// </summary>
    void Probed(int low, int middle, int high, bool seeksEnd) { }

    /// <summary>
    /// The suffix tried sorts before the pattern (negative), starts with it (0) or sorts after it, which leaves [low, high).
    /// </summary>
    void Narrowed(int order, int low, int high) { }
}
