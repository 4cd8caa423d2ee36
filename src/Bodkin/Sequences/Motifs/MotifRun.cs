using Bodkin.Approximate;

namespace Bodkin.Sequences.Motifs;

/// <summary>Normalizes a block of bases at a time, so that the copy stays in the cache, and searches it.</summary>
internal sealed class MotifRun : BlockRun<byte, MotifHit>
{
    private readonly List<ApproximateHit> _spans = [];
    private readonly SiteSelector _sites = new();
    private byte[] _window = [];
    private MotifSet? _motifs;

    public static MotifRun Rent(MotifSet motifs, int length)
    {
        MotifRun run = TakeIdle() as MotifRun ?? new MotifRun();
        run._motifs = motifs;
        run._sites.Reset();
        run.Start(motifs.Limits, from: 0, length);
        return run;
    }

    // A span belongs to the block that it starts in or, where sites are selected, ends in.
    protected override int Search(ReadOnlySpan<byte> text, int from, int to, int room)
    {
        MotifSet motifs = _motifs!;
        bool byEnd = motifs.KeepsOneHitASite;
        int origin = byEnd ? Math.Max(0, from - motifs.Reach) : from;
        int end = byEnd ? to : to + Math.Min(text.Length - to, motifs.Reach);
        _spans.Clear();
        foreach (ApproximateHit span in motifs.EverySpan.EnumerateHits(Nucleotides.Normalized(text[origin..end], ref _window)))
        {
            if (origin + span.Index >= to || _spans.Count > room)
            {
                break;
            }

            if (origin + span.Index + span.Length > from)
            {
                _spans.Add(span);
            }
        }

        if (_spans.Count <= room && byEnd)
        {
            _sites.Select(motifs, text, _spans, origin, to, Hits);
        }
        else if (_spans.Count <= room)
        {
            foreach (ApproximateHit span in _spans)
            {
                Hits.Add(motifs.ToMotifHit(span.Pattern, span, origin));
            }
        }

        return _spans.Count;
    }

    protected override void Release() => _motifs = null;
}
