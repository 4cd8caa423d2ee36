using System.Numerics;

namespace Bodkin.Bench.Racing;

/// <summary>A race in this process, in which each contender goes over a text of bytes or characters.</summary>
internal sealed class TextRace<T>(Heat heat, ReadOnlyMemory<T> text)
{
    // A text that fits in the cache is gone over until a lap has covered this much, so that reading the clock is no part of it.
    private const int ShortestLap = 2 << 20;

    private const int SampleLength = 32 << 10;
    private const double LongestPeerLapSeconds = 0.1;

    public Heat Heat => heat;

    public ReadOnlyMemory<T> Text => text;

    /// <summary>Enters a contender that goes over the whole text. One with nothing to report answers null.</summary>
    public void Enter(string name, Func<ReadOnlySpan<T>, Answer?> run, Answer? expected = null) =>
        heat.Enter(Over(text, name, run) with { Expected = expected });

    /// <summary>
    /// Enters a peer. A slow one goes over a prefix of the text, which its cell states. <paramref name="expect"/> gives Bodkin's
    /// answer for the same part of the text, under the peer's rules.
    /// </summary>
    public void EnterPeer(
        string name, Func<ReadOnlySpan<T>, Answer?> run, Func<ReadOnlySpan<T>, Answer> expect, string? mode = null)
    {
        ReadOnlyMemory<T> part = text[..AffordableLength(run)];
        string? extent = part.Length == text.Length ? null : $"first {100.0 * part.Length / text.Length:G2}%";
        string note = string.Join(", ", new[] { mode, extent }.OfType<string>());
        heat.Enter(Over(part, name, run) with { Expected = expect(part.Span), Note = note });
    }

    private int AffordableLength(Func<ReadOnlySpan<T>, Answer?> run)
    {
        ReadOnlyMemory<T> sample = Sample(text);
        double seconds = Enumerable.Range(0, 3).Min(_ => Lap.Time(() => run(sample.Span)).Cost);
        double share = LongestPeerLapSeconds / seconds * sample.Length / text.Length;
        return share >= 1 ? text.Length : Math.Max(sample.Length, text.Length >> (BitOperations.Log2((uint)(1 / share)) + 1));
    }

    // From the middle, since a corpus often opens with matter unlike the rest.
    private static ReadOnlyMemory<T> Sample(ReadOnlyMemory<T> whole) =>
        whole.Length <= 2 * SampleLength ? whole : whole.Slice(whole.Length / 2, SampleLength);

    private static Contender Over(ReadOnlyMemory<T> part, string name, Func<ReadOnlySpan<T>, Answer?> run)
    {
        int passes = Math.Max(1, ShortestLap / part.Length);
        Answer? RunPasses()
        {
            Answer? answer = null;
            for (int pass = 0; pass < passes; pass++)
            {
                answer = run(part.Span);
            }

            return answer;
        }

        return new(name, () => Lap.Time(RunPasses))
        {
            Work = (double)passes * part.Length,
            WarmUp = () => run(Sample(part).Span),
        };
    }
}
