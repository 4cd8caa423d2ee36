using System.Runtime.Intrinsics;
using Bodkin.Text;

namespace Bodkin.Approximate.Alignment;

/// <summary>
/// Turns most false candidates away before they are decoded and measured. It matches the pattern backwards against the last 32
/// units of a range, with a word for each number of errors and a bit for each place that the match can have reached (Wu and
/// Manber, with the roles of text and pattern swapped, so that it needs no table). Where it cannot tell, it lets the range pass.
/// </summary>
internal static class Screen
{
    private const int Width = 32;

    // With more errors, too few rows fit the window to turn anything away.
    private const int MostErrors = 5;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool MayHaveSpan<T>(Query query, ReadOnlySpan<T> text, EndRange range)
        where T : unmanaged
    {
        ReadOnlySpan<int> pattern = query.Patterns[range.Pattern];
        (int limit, int spread) = (query.Limit, range.Last - range.First);
        int rows = Math.Min(pattern.Length, Width - spread - query.Slack);
        if (range.FirstIsSure || limit > MostErrors || rows <= 2 * limit || range.Last < Width
            || !TryLoad(query.Alphabet, text.Slice(range.Last - Width, Width), out Vector256<byte> window))
        {
            return true;
        }

        int blur = query.Alphabet.IgnoreCase ? CaseFolding.AsciiCaseBit : 0;
        window |= Vector256.Create((byte)blur);
        ulong edits = query.CountsEdits ? ulong.MaxValue : 0;
        Span<ulong> reached = stackalloc ulong[MostErrors + 1];
        reached = reached[..(limit + 1)];
        reached[0] = ((2ul << spread) - 1) << (Width - spread);
        for (int errors = 1; errors < reached.Length; errors++)
        {
            reached[errors] = reached[errors - 1] | ((reached[errors - 1] >> 1) & edits);
        }

        for (int row = pattern.Length - 1; row >= pattern.Length - rows; row--)
        {
            int symbol = query.Sets?.OnlyMemberOf(pattern[row]) ?? pattern[row];
            ulong equal = symbol < 0
                ? ulong.MaxValue
                : Vector256.Equals(window, Vector256.Create((byte)(symbol | blur))).ExtractMostSignificantBits();
            (ulong fewerBefore, ulong fewer) = (0, 0);
            foreach (ref ulong places in reached)
            {
                ulong before = places;
                places = fewer = ((before >> 1) & equal) | (fewerBefore >> 1) | ((fewerBefore | (fewer >> 1)) & edits);
                fewerBefore = before;
            }

            if (fewer == 0)
            {
                return false;
            }
        }

        return true;
    }

    // Fails unless each unit is a character.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryLoad<T>(Alphabet alphabet, ReadOnlySpan<T> units, out Vector256<byte> window)
        where T : unmanaged
    {
        if (typeof(T) == typeof(byte))
        {
            window = Vector256.Create(MemoryMarshal.AsBytes(units));
            return !alphabet.Unicode || window.ExtractMostSignificantBits() == 0;
        }

        ReadOnlySpan<ushort> wide = MemoryMarshal.Cast<T, ushort>(units);
        (Vector256<ushort> lower, Vector256<ushort> upper) = (Vector256.Create(wide), Vector256.Create(wide[(Width / 2)..]));
        window = Vector256.Narrow(lower, upper);
        return Vector256.LessThanAll(lower | upper, Vector256.Create((ushort)0x80));
    }
}
