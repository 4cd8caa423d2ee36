namespace Bodkin.Classic;

/// <summary>
/// How a text overlaps itself. A border is a proper prefix that is also a suffix, as <c>ab</c> is of <c>abcab</c>. Each method
/// makes at most 2n comparisons, with the comparer given or the elements' own equality, and takes O(n) space.
/// </summary>
public static class Prefixes
{
    /// <summary>For each i, the length of the longest border of the first i + 1 elements. For <c>ababc</c>: 0 0 1 2 0.</summary>
    public static int[] PrefixFunction<T>(ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null)
    {
        var walk = new BorderWalk<T>(new(comparer));
        var borders = new int[text.Length];
        for (int i = 1; i < text.Length; i++)
        {
            borders[i] = walk.Advance(text, borders, borders[i - 1], text[i], i, default(NoObserver));
        }

        return borders;
    }

    /// <summary>For each i, how many elements from i on equal the text's first ones. For <c>ababc</c>: 5 0 2 0 0.</summary>
    public static int[] ZArray<T>(ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null)
    {
        var z = new int[text.Length];
        ZBox box = default;
        for (int i = 0; i < text.Length; i++)
        {
            z[i] = i == 0 ? text.Length : box.Measure(text, z, text, i, new Equality<T>(comparer), default(NoObserver));
        }

        return z;
    }

    /// <summary>The lengths of all borders but the empty one, longest first. For <c>abacaba</c>: 3 1.</summary>
    public static int[] Borders<T>(ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null)
    {
        int[] longest = PrefixFunction(text, comparer);
        List<int> borders = [];
        for (int length = longest.LastOrDefault(); length > 0; length = longest[length - 1])
        {
            borders.Add(length);
        }

        return [.. borders];
    }

    /// <summary>The least shift at which the text agrees with itself. For <c>abcab</c>: 3. For an empty text: 0.</summary>
    public static int LeastPeriod<T>(ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null) =>
        text.Length - PrefixFunction(text, comparer).LastOrDefault();

    /// <summary>Whether the text is two or more whole copies of something, as <c>abab</c> is and <c>ababa</c> is not.</summary>
    public static bool IsRepetition<T>(ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null)
    {
        int period = LeastPeriod(text, comparer);
        return period < text.Length && text.Length % period == 0;
    }
}
