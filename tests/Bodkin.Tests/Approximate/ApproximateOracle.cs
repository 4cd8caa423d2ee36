using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Bodkin.Approximate;
using Bodkin.Text;

namespace Bodkin.Tests.Approximate;

/// <summary>
/// The rules of approximate search, spelled out: a whole edit matrix from every start, and a sort of all spans.
/// </summary>
internal sealed class ApproximateOracle<T>(T[][] patterns, ApproximateOptions options, bool unicode)
    where T : unmanaged
{
    /// <summary>Takes a symbol of a pattern and one of the text.</summary>
    public Func<int, int, bool> Accepts { get; init; } = (wanted, found) => wanted == found;

    public int LengthOf(T[] pattern) => Split(pattern).Symbols.Length;

    public ApproximateHit[] FindAll(T[] text)
    {
        var ranked = Spans(text)
            .OrderBy(span => (span.Hit.Distance, span.Skew, span.Hit.Index, -span.Hit.Length, span.Hit.Pattern))
            .Select(span => span.Hit);
        List<ApproximateHit> taken = [];
        bool[] covered = new bool[text.Length];
        bool overlapping = options.Kind == MatchKind.Overlapping;
        foreach (var hit in overlapping ? ranked.DistinctBy(hit => (hit.Pattern, hit.End)) : ranked)
        {
            if (overlapping || !covered.AsSpan(hit.Index, hit.Length).Contains(true))
            {
                covered.AsSpan(hit.Index, hit.Length).Fill(true);
                taken.Add(hit);
            }
        }

        return [.. taken.OrderBy(hit => (hit.Index, hit.Length, hit.Pattern))];
    }

    private static bool EndsLine(int[] symbols, int index) =>
        index == symbols.Length || symbols.AsSpan(index) is ['\n', ..] or ['\r'] or ['\r', '\n', ..];

    private List<(ApproximateHit Hit, int Skew)> Spans(T[] text)
    {
        (int[] symbols, int[] places) = Split(text);
        var edges = new EdgeRule(options.WholeWords, unicode, WholePairs: false);
        List<(ApproximateHit, int)> spans = [];
        for (int pattern = 0; pattern < patterns.Length; pattern++)
        {
            int[] wanted = Split(patterns[pattern]).Symbols;
            for (int start = 0; start < symbols.Length; start++)
            {
                foreach ((int end, int distance) in Distances(wanted, symbols, start))
                {
                    bool fillsLine = (start == 0 || symbols[start - 1] == '\n') && EndsLine(symbols, end);
                    if (distance <= options.MaxDistance && (fillsLine || options.Lines != LineRule.Whole)
                        && edges.PassesStart<T>(text, places[start]) && edges.PassesEnd<T>(text, places[end]))
                    {
                        var hit = new ApproximateHit(pattern, places[start], places[end] - places[start], distance);
                        spans.Add((hit, Math.Abs(end - start - wanted.Length)));
                    }
                }
            }
        }

        return spans;
    }

    // Goes on while some prefix of the pattern is within the limit.
    private IEnumerable<(int End, int Distance)> Distances(int[] wanted, int[] symbols, int start)
    {
        const int Never = 1 << 20;
        int gap = options.Metric == DistanceMetric.Edits ? 1 : Never;
        int[] column = [.. Enumerable.Range(0, wanted.Length + 1).Select(row => Math.Min(row, Never / gap) * gap)];
        for (int index = start; index < symbols.Length && column.Min() <= options.MaxDistance; index++)
        {
            if (options.Lines != LineRule.None && EndsLine(symbols, index))
            {
                break;
            }

            int diagonal = column[0];
            column[0] = Math.Min(Never, column[0] + gap);
            for (int row = 1; row < column.Length; row++)
            {
                int replaced = diagonal + (Accepts(wanted[row - 1], symbols[index]) ? 0 : 1);
                diagonal = column[row];
                column[row] = Math.Min(replaced, Math.Min(column[row], column[row - 1]) + gap);
            }

            yield return (index + 1, column[^1]);
        }
    }

    private (int[] Symbols, int[] Places) Split(T[] text)
    {
        List<int> symbols = [];
        List<int> places = [0];
        while (places[^1] < text.Length)
        {
            ReadOnlySpan<T> rest = text.AsSpan(places[^1]);
            OperationStatus status = typeof(T) == typeof(char)
                ? Rune.DecodeFromUtf16(MemoryMarshal.Cast<T, char>(rest), out Rune rune, out int length)
                : Rune.DecodeFromUtf8(MemoryMarshal.AsBytes(rest), out rune, out length);
            bool isCharacter = status == OperationStatus.Done && (unicode || rune.IsAscii);
            int unit = rest[0] is char wide ? wide : (byte)(object)rest[0];
            symbols.Add(!isCharacter ? ~unit : options.IgnoreCase ? UnicodeTables.Fold(rune.Value) : rune.Value);
            places.Add(places[^1] + (isCharacter ? length : 1));
        }

        return ([.. symbols], [.. places]);
    }
}
