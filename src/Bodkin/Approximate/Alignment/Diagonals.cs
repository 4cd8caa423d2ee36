namespace Bodkin.Approximate.Alignment;

/// <summary>
/// Exact distances by diagonal transition (Ukkonen; Landau and Vishkin). Diagonal c of the edit matrix pairs pattern position i
/// with text position i + c, and distances never fall along it. So it is enough to know how far each diagonal gets with d errors:
/// one step past what it or a neighbour reached with d − 1, and then on while symbols agree. It needs no table per pattern.
/// Each diagonal costs a step per error allowed, and at worst one comparison of the whole pattern.
/// </summary>
internal sealed class Diagonals
{
    /// <summary>Stands for any distance past the limit.</summary>
    public const int TooFar = int.MaxValue;

    private const int Unreached = int.MinValue / 2;

    private int[] _rows = [];
    private int[] _distances = [];

    /// <summary>
    /// The pattern's distance for each end from <paramref name="firstEnd"/> to the text's length: the least over all starts, or
    /// if <paramref name="anchored"/>, that from the text's start.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Edits(
        ReadOnlySpan<int> text, ReadOnlySpan<int> pattern, ByteSets? sets, int limit, int firstEnd, bool anchored)
    {
        Span<int> distances = Buffers.Take(ref _distances, text.Length - firstEnd + 1);
        distances.Fill(TooFar);
        (int first, int last) = (firstEnd - pattern.Length, text.Length - pattern.Length);
        int origin = limit + 1 - first;
        Span<int> rows = Buffers.Take(ref _rows, distances.Length + (2 * limit) + 2);
        rows.Fill(Unreached);
        for (int errors = 0; errors <= limit; errors++)
        {
            // Other diagonals cannot be reached with so few errors, or cannot lead to a wanted end with those that are left.
            int lowest = Math.Max(first - (limit - errors), -errors);
            int highest = Math.Min(last + (limit - errors), anchored ? errors : int.MaxValue);
            int left = lowest <= highest ? rows[origin + lowest - 1] : Unreached;
            for (int diagonal = lowest; diagonal <= highest; diagonal++)
            {
                int before = rows[origin + diagonal];
                int row = errors == 0 ? 0 : Max(Max(before, rows[origin + diagonal + 1]) + 1, left);
                int lastRow = Math.Min(pattern.Length, text.Length - diagonal);
                row = row >= lastRow ? lastRow : Slide(text, pattern, sets, diagonal, row, lastRow);
                rows[origin + diagonal] = row;
                left = before;
                if (row == pattern.Length && before < row && diagonal >= first)
                {
                    distances[diagonal - first] = errors;
                }
            }
        }

        return distances;
    }

    /// <summary>
    /// The pattern's distance from the symbols before each end from <paramref name="firstEnd"/> to the text's length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Mismatches(
        ReadOnlySpan<int> text, ReadOnlySpan<int> pattern, ByteSets? sets, int limit, int firstEnd)
    {
        Span<int> distances = Buffers.Take(ref _distances, text.Length - firstEnd + 1);
        for (int index = 0; index < distances.Length; index++)
        {
            int diagonal = firstEnd + index - pattern.Length;
            int errors = diagonal < 0 ? TooFar : 0;
            for (int row = 0; errors <= limit && row < pattern.Length; row++)
            {
                row = Slide(text, pattern, sets, diagonal, row, pattern.Length);
                errors += row < pattern.Length ? 1 : 0;
            }

            distances[index] = errors <= limit ? errors : TooFar;
        }

        return distances;
    }

    // Without a branch, which would be a coin toss here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Max(int one, int other) => one + ((other - one) & ((one - other) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Slide(
        ReadOnlySpan<int> text, ReadOnlySpan<int> pattern, ByteSets? sets, int diagonal, int row, int lastRow)
    {
        if (sets is null)
        {
            return pattern[row] != text[row + diagonal] ? row : row + pattern[row..].CommonPrefixLength(text[(row + diagonal)..]);
        }

        while (row < lastRow && sets.Accepts(pattern[row], text[row + diagonal]))
        {
            row++;
        }

        return row;
    }
}
