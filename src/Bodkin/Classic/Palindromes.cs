namespace Bodkin.Classic;

/// <summary>
/// Stretches that read the same in both directions, by the comparer given or the elements' own equality.
/// Each method makes at most 4n comparisons and takes O(n) space.
/// </summary>
public static class Palindromes
{
    /// <summary>The shortest palindrome that ends with the text. For <c>abac</c>: <c>cabac</c>.</summary>
    public static T[] ShortestByPrepending<T>(ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null)
    {
        // A prefix that is also a suffix of the reversed text is a palindrome. What follows the longest is mirrored.
        var walk = new BorderWalk<T>(new(comparer));
        int[] borders = Prefixes.PrefixFunction(text, comparer);
        int matched = 0;
        for (int i = text.Length - 1; i >= 0; i--)
        {
            matched = walk.Advance(text, borders, matched, text[i], i, default(NoObserver));
        }

        T[] palindrome = [.. text[matched..], .. text];
        Array.Reverse(palindrome, 0, text.Length - matched);
        return palindrome;
    }

    /// <summary>
    /// The longest palindrome in the text, the leftmost among ties, by Manacher's algorithm. For an empty text: (0, 0).
    /// </summary>
    public static (int Index, int Length) FindLongest<T>(ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null)
    {
        var arms = new int[text.Length];
        (int Index, int Length) odd = LongestAround(text, new Equality<T>(comparer), arms, core: 1);
        (int Index, int Length) even = LongestAround(text, new Equality<T>(comparer), arms, core: 0);
        return even.Length > odd.Length ? even : odd;
    }

    /// <summary>
    /// The palindrome at centre i is a core of one element or none, starting at i, with an arm on each side. Inside the
    /// palindrome that reaches furthest right, an arm is at least as long as its mirror image's, as far as that palindrome goes.
    /// </summary>
    private static (int Index, int Length) LongestAround<T>(ReadOnlySpan<T> text, Equality<T> equality, int[] arms, int core)
    {
        (int Index, int Length) best = default;
        for (int centre = 0, left = 0, right = 0; centre < text.Length; centre++)
        {
            int after = centre + core;
            int arm = after < right ? Math.Min(arms[left + (right - after)], right - after) : 0;
            while (arm < centre && after + arm < text.Length && equality.Holds(text[centre - arm - 1], text[after + arm]))
            {
                arm++;
            }

            arms[centre] = arm;
            (left, right) = after + arm > right ? (centre - arm, after + arm) : (left, right);
            best = (2 * arm) + core > best.Length ? (centre - arm, (2 * arm) + core) : best;
        }

        return best;
    }
}
