using Bodkin.Engines;

namespace Bodkin.Streaming;

/// <summary>One pass of a replacer over one text, a range of starts at a time.</summary>
internal struct Rewriter<T>(Replacer<T> replacer, ScanState<T>? carried = null)
    where T : unmanaged
{
    /// <summary>Where the last masked stretch ends in the whole text. It can lie beyond the starts searched so far.</summary>
    private long _maskedTo = -1;

    /// <summary>Edits the hits that start in a range, or as many as fill the sink, and returns the start to resume at.</summary>
    /// <param name="text">The range with its context.</param>
    /// <param name="offset">The place of <paramref name="text"/> in the whole text.</param>
    /// <param name="from">The first start. Everything before it has been through the sink.</param>
    /// <param name="to">The end of the range.</param>
    /// <param name="sink">Receives the text and its edits.</param>
    public int Rewrite<TSink>(ReadOnlySpan<T> text, long offset, int from, int to, ref TSink sink)
        where TSink : IEditSink<T>, allows ref struct =>
        replacer.Mask is T[] mask ? Mask(text, offset, from, to, mask, ref sink) : Replace(text, offset, from, to, ref sink);

    private readonly int Replace<TSink>(ReadOnlySpan<T> text, long offset, int from, int to, ref TSink sink)
        where TSink : IEditSink<T>, allows ref struct
    {
        int done = from;
        foreach (Hit hit in replacer.Searcher.EnumerateHits(text, from, to, carried))
        {
            ReadOnlySpan<T> found = text.Slice(hit.Index, hit.Length);
            sink.Keep(text[done..hit.Index]);
            sink.Replace(found, replacer.ReplacementFor(new StreamHit(hit.Pattern, offset + hit.Index, hit.Length), found));
            done = hit.End;
            if (sink.IsFull)
            {
                return done;
            }
        }

        sink.Keep(text[Math.Min(done, to)..to]);
        return Math.Max(done, to);
    }

    private int Mask<TSink>(ReadOnlySpan<T> text, long offset, int from, int to, T[] mask, ref TSink sink)
        where TSink : IEditSink<T>, allows ref struct
    {
        int done = (int)Math.Max(from, _maskedTo - offset);
        foreach (Hit hit in replacer.Searcher.EnumerateCover(text, from, to, carried))
        {
            if (offset + hit.Index > _maskedTo)
            {
                sink.Keep(text[done..hit.Index]);
                sink.Replace(text.Slice(hit.Index, hit.Length), mask);
            }
            else if (hit.End > done)
            {
                sink.Replace(text[done..hit.End], []);
            }

            done = Math.Max(done, hit.End);
            _maskedTo = offset + done;
            if (sink.IsFull)
            {
                return hit.Index + 1;
            }
        }

        sink.Keep(text[Math.Min(done, to)..to]);
        return to;
    }
}
