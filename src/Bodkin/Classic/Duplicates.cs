using Bodkin.Hashing;

namespace Bodkin.Classic;

/// <summary>Finds what a text repeats.</summary>
public static class Duplicates
{
    /// <summary>
    /// Finds the longest stretch that occurs twice, perhaps overlapping itself: <c>ana</c> in <c>banana</c>. If some length is
    /// duplicated then so is every shorter one, so a binary search over lengths rolls a hash along the text for each that it
    /// tries. Equal hashes are verified. O(n log n) expected time, and O(n) space.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="comparer">Says which elements are equal. By default, their own equality.</param>
    /// <param name="hash">The hash to roll. By default, one with a random base. The result does not depend on it.</param>
    /// <returns>
    /// Two starts and the length; among ties, the pair whose second start is earliest. All 0 if no element occurs twice.
    /// </returns>
    public static (int FirstIndex, int SecondIndex, int Length) FindLongest<T>(
        ReadOnlySpan<T> text, IEqualityComparer<T>? comparer = null, PolynomialHash? hash = null)
    {
        int[] symbols = new Symbols<T>(comparer).Add(text);
        hash ??= new();
        Dictionary<ulong, int> latest = [];
        var earlier = new int[text.Length];
        (int FirstIndex, int SecondIndex, int Length) best = default;
        for (int tooLong = text.Length; best.Length + 1 < tooLong;)
        {
            int length = best.Length + ((tooLong - best.Length) / 2);
            if (FindPair(length) is (int first, int second))
            {
                best = (first, second, length);
            }
            else
            {
                tooLong = length;
            }
        }

        return best;

        // The starts that share a hash form a chain, from the latest through `earlier`.
        (int, int)? FindPair(int length)
        {
            latest.Clear();
            RollingWindow window = hash.CreateWindow(length);
            ulong value = hash.Compute<int>(symbols.AsSpan(0, length));
            for (int start = 0; start <= symbols.Length - length; start++)
            {
                value = start == 0 ? value : window.Roll(value, (uint)symbols[start - 1], (uint)symbols[start - 1 + length]);
                ref int head = ref CollectionsMarshal.GetValueRefOrAddDefault(latest, value, out bool seen);
                (earlier[start], head) = (seen ? head : -1, start);
                for (int other = earlier[start]; other >= 0; other = earlier[other])
                {
                    if (symbols.AsSpan(other, length).SequenceEqual(symbols.AsSpan(start, length)))
                    {
                        return (other, start);
                    }
                }
            }

            return null;
        }
    }
}
