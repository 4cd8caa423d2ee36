using Bodkin.Text;

namespace Bodkin.Approximate.Signatures;

/// <summary>
/// Gathers the occurrences that start in each block, puts them in order, and keeps those that the match kind reports.
/// </summary>
internal sealed class SignatureRun : BlockRun<byte, Hit>
{
    private readonly List<Hit> _found = [];
    private SignatureList? _signatures;
    private SignaturePlan? _plan;
    private MatchKind _kind;
    private EdgeRule _edges;
    private int _resume;

    public static SignatureRun Rent(
        SignatureList signatures, SignaturePlan plan, SearchOptions options, BlockLimits limits, int from, int to)
    {
        SignatureRun run = TakeIdle() as SignatureRun ?? new SignatureRun();
        (run._signatures, run._plan, run._kind, run._resume) = (signatures, plan, options.Kind, from);
        run._edges = new EdgeRule(options.WholeWords, Unicode: false, WholePairs: false);
        run.Start(limits, from, to);
        return run;
    }

    protected override int Search(ReadOnlySpan<byte> text, int from, int to, int room)
    {
        _found.Clear();
        _plan!.Atoms?.Find(text, from, to, _found, room);
        _plan.Masks?.Find(_signatures!, text, from, to, _found, room);
        if (_found.Count <= room)
        {
            Select(text);
        }

        return _found.Count;
    }

    protected override void Release() => (_signatures, _plan) = (null, null);

    private void Select(ReadOnlySpan<byte> text)
    {
        // At each start, the winner comes first.
        Buffers.Sort(CollectionsMarshal.AsSpan(_found), _kind switch
        {
            MatchKind.LeftmostFirst => static (x, y) => x.Index != y.Index ? x.Index - y.Index : x.Pattern - y.Pattern,
            MatchKind.LeftmostLongest => static (x, y) =>
                x.Index != y.Index ? x.Index - y.Index : x.Length != y.Length ? y.Length - x.Length : x.Pattern - y.Pattern,
            _ => static (x, y) =>
                x.Index != y.Index ? x.Index - y.Index : x.Length != y.Length ? x.Length - y.Length : x.Pattern - y.Pattern,
        });
        foreach (Hit hit in _found)
        {
            if (hit.Index >= _resume && _edges.PassesStart(text, hit.Index) && _edges.PassesEnd(text, hit.End))
            {
                Hits.Add(hit);
                _resume = _kind == MatchKind.Overlapping ? _resume : hit.End;
            }
        }
    }
}
