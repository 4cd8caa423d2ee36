using Bodkin.Approximate.Alignment;
using Bodkin.Approximate.Filters;

namespace Bodkin.Approximate;

/// <summary>Filters, verifies and selects the spans that end in each block.</summary>
internal sealed class ApproximateRun<T> : BlockRun<T, ApproximateHit>
    where T : unmanaged
{
    private readonly LaneScratch _scratch = new();
    private readonly List<EndRange> _ranges = [];
    private readonly List<SpanEnd> _ends = [];
    private readonly Verifier<T> _verifier = new();
    private readonly SpanSelector<T> _selector;
    private readonly LineSelector<T> _lines;
    private bool _wantsLines;
    private int[] _latestRanges = [];
    private Query? _query;
    private FilterPlan<T>? _plan;

    private ApproximateRun() => (_selector, _lines) = (new(_verifier), new(_verifier));

    public static ApproximateRun<T> Rent(Query query, FilterPlan<T> plan, BlockLimits limits, int from, int to, bool wantsLines)
    {
        ApproximateRun<T> run = TakeIdle() as ApproximateRun<T> ?? new ApproximateRun<T>();
        (run._query, run._plan, run._wantsLines) = (query, plan, wantsLines);
        run._selector.Reset(from);
        run.Start(limits, from, to);
        return run;
    }

    protected override int Search(ReadOnlySpan<T> text, int from, int to, int room)
    {
        Query query = _query!;
        (from, to) = (query.Alphabet.Snap(text, from), query.Alphabet.Snap(text, to));
        if (_wantsLines && _plan!.Planes is { } planes)
        {
            return SelectLines(planes, text, from, to, room);
        }

        _ranges.Clear();
        _ends.Clear();
        _plan!.Pieces?.Find(query, text, from, to, Buffers.Take(ref _latestRanges, query.Patterns.Count), _ranges, room);
        _plan.Lanes?.Find(query, text, from, to, _scratch, _ranges, room);
        int held = _ranges.Count;
        if (_wantsLines && held <= room)
        {
            _lines.Select(query, text, CollectionsMarshal.AsSpan(_ranges), Hits);
            return held;
        }

        for (int index = 0; index < _ranges.Count && held <= room; index++)
        {
            _verifier.FindEnds(query, text, _ranges[index], _ends);
            held = Math.Max(held, _ends.Count);
        }

        if (held <= room)
        {
            _selector.Select(query, text, CollectionsMarshal.AsSpan(_ends), to, Hits);
        }

        return held;
    }

    protected override void Release() => (_query, _plan) = (null, null);

    private int SelectLines(LinePlanes planes, ReadOnlySpan<T> text, int from, int to, int room)
    {
        planes.Find(text, from, to, _scratch, Hits, room);
        int held = Hits.Count;
        if (held > room)
        {
            Hits.Clear();
        }
        else if (_query!.Patterns.Count > 1)
        {
            CollectionsMarshal.AsSpan(Hits).Sort(static (x, y) => x.Index - y.Index);
        }

        return held;
    }
}
