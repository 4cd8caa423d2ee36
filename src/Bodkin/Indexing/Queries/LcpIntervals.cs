namespace Bodkin.Indexing.Queries;

/// <summary>A string of <paramref name="Length"/> units, and the ranks of the suffixes that start with it.</summary>
internal readonly record struct LcpInterval(int Length, SuffixRange Ranks);

/// <summary>
/// The repeats that cannot be extended to the right without losing a place: the inner nodes of the suffix tree.
/// </summary>
internal static class LcpIntervals
{
    /// <summary>
    /// Those of at least <paramref name="minLength"/> that a test accepts, longest first, then in suffix order.
    /// </summary>
    /// <param name="lcp">The LCP array.</param>
    /// <param name="minLength">At least one.</param>
    /// <param name="accepts">Whether a rank and the one before it qualify every interval that holds both.</param>
    public static List<LcpInterval> Find(ReadOnlySpan<int> lcp, int minLength, Func<int, bool> accepts)
    {
        List<LcpInterval> found = [];
        Stack<(int Length, int Start, bool Accepted)> outer = [];
        (int Length, int Start, bool Accepted) inner = default;
        for (int rank = 1; rank <= lcp.Length; rank++)
        {
            int shared = rank < lcp.Length && lcp[rank] >= minLength ? lcp[rank] : 0;
            int start = rank - 1;
            bool accepted = false;
            while (inner.Length > shared)
            {
                accepted |= inner.Accepted;
                if (accepted)
                {
                    found.Add(new(inner.Length, new(inner.Start, rank)));
                }

                start = inner.Start;
                inner = outer.Pop();
            }

            if (inner.Length < shared)
            {
                outer.Push(inner);
                inner = (shared, start, false);
            }

            inner.Accepted = shared > 0 && (inner.Accepted || accepted || accepts(rank));
        }

        found.Sort((left, right) =>
            left.Length != right.Length ? right.Length - left.Length : left.Ranks.Start - right.Ranks.Start);
        return found;
    }
}
