using Bodkin.Text;

namespace Bodkin.Approximate.Alignment;

/// <summary>Finds one span in each line that has any, and verifies as little else as it can.</summary>
internal sealed class LineSelector<T>(Verifier<T> verifier)
    where T : unmanaged
{
    private readonly List<SpanEnd> _ends = [];

    /// <summary>
    /// Adds the last unit of each span found, in order. With several patterns, a line may come up more than once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(Query query, ReadOnlySpan<T> text, ReadOnlySpan<EndRange> ranges, List<ApproximateHit> hits)
    {
        bool hasEdges = query.Edges.WholeWords || query.Lines == LineRule.Whole;

        // Ends from the latest span's on, as far as its line is known to go, add nothing.
        (int latest, int lineEnd) = (0, -1);
        foreach (EndRange range in ranges)
        {
            bool isNews = range.First < latest || range.First > lineEnd;
            if (isNews && range.FirstIsSure && !hasEdges && IsDeepInLine(query, text, range))
            {
                Take(text, range.Pattern, range.First, hits, out latest, out lineEnd);
            }

            // A span that ends so soon after the line's known part starts in it.
            int shortest = query.Patterns.LengthOf(range.Pattern) - query.Slack;
            if (range.First >= latest && range.Last - shortest <= lineEnd)
            {
                continue;
            }

            _ends.Clear();
            verifier.FindEnds(query, text, range, _ends);
            foreach (SpanEnd end in CollectionsMarshal.AsSpan(_ends))
            {
                if ((end.End < latest || end.End > lineEnd)
                    && (!hasEdges || verifier.TryFindStart(query, text, end, floor: 0, out _)))
                {
                    Take(text, end.Pattern, end.End, hits, out latest, out lineEnd);
                }
            }
        }

        Buffers.Sort(CollectionsMarshal.AsSpan(hits), static (x, y) => x.Index - y.Index);
    }

    // Whether the longest span that could end at the range's first end is clear of line ends. It errs towards no.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDeepInLine(Query query, ReadOnlySpan<T> text, EndRange range)
    {
        int start = range.First - query.Patterns.LengthOf(range.Pattern) - query.Slack;
        if (start < 0)
        {
            return false;
        }

        // Printable ASCII is a character a unit. Anything else sets the sign bit of one difference.
        int strays = 0;
        foreach (T unit in text[start..range.First])
        {
            strays |= (Units.Value(unit) - ' ') | (0x7F - Units.Value(unit));
        }

        return strays >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Take(
        ReadOnlySpan<T> text, int pattern, int end, List<ApproximateHit> hits, out int latest, out int lineEnd)
    {
        // Bounded, or every block of a long line would read all the rest of it.
        const int Farthest = 4096;
        ReadOnlySpan<T> rest = text.Slice(end, Math.Min(Farthest, text.Length - end));
        int length = Unsafe.SizeOf<T>() == 1
            ? MemoryMarshal.AsBytes(rest).IndexOf((byte)'\n')
            : MemoryMarshal.Cast<T, char>(rest).IndexOf('\n');
        (latest, lineEnd) = (end, length < 0 ? end + rest.Length : end + length);
        hits.Add(new ApproximateHit(pattern, end - 1, 1, 0));
    }
}
