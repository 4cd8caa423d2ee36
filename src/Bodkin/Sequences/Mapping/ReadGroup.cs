using Bodkin.Engines;

namespace Bodkin.Sequences.Mapping;

/// <summary>A few reads that one thread maps together, so that their waits for memory overlap.</summary>
internal sealed class ReadGroup(ReadMapper mapper)
{
    /// <summary>Enough to fill the lanes of a batched search, and few enough that what it touched is still cached.</summary>
    public const int BestSize = 64;

    public const int LongestRead = 1 << 20;

    // In no reference, which is in upper case.
    private const byte Unknown = (byte)'n';

    private static readonly ReadAlignment None = new(Reference: -1, 0, default, 0);

    private readonly PatternList<byte> _strands = new();
    private readonly SeedSearch _search = new(mapper.Index, mapper.Planner, mapper.Options.AllAlignments);
    private readonly List<int> _open = [];
    private readonly List<ReadAlignment> _best = [];
    private bool _isSearched;

    private int Limit => mapper.Options.MaxDistance;

    public void Clear()
    {
        _strands.Clear();
        _open.Clear();
        _best.Clear();
        _isSearched = false;
    }

    /// <summary>Takes a read of up to <see cref="LongestRead"/> bases.</summary>
    public void Add(ReadOnlySpan<byte> read)
    {
        if (read.Length > Limit)
        {
            _open.Add(_best.Count);
        }

        _best.Add(None);
        Span<byte> both = _strands.Append(2 * read.Length), plus = both[..read.Length], minus = both[read.Length..];
        read.CopyTo(plus);
        Nucleotides.KeepPlainBases(plus, Unknown);
        plus.CopyTo(minus);
        Nucleotides.ReverseComplement(minus);
    }

    /// <summary>Best first, and valid until the next call. No read may be added after the first.</summary>
    public ReadOnlySpan<ReadAlignment> AlignmentsOf(int read)
    {
        using var use = mapper.Index.Use();
        if (!_isSearched)
        {
            Search();
            _isSearched = true;
        }

        return _best[read] != None ? CollectionsMarshal.AsSpan(_best).Slice(read, 1)
            : _open.BinarySearch(read) is >= 0 and var place ? _search.Align(place, _strands[read])
            : [];
    }

    /// <summary>
    /// For the best alignment the limit is raised step by step: lower limits have longer seeds, which are rarer.
    /// </summary>
    private void Search()
    {
        for (int limit = 0; limit < Limit && !mapper.Options.AllAlignments; limit++)
        {
            _search.FindSeeds(_strands, _open, limit);
            int kept = 0;
            for (int place = 0; place < _open.Count; place++)
            {
                int read = _open[place];
                if (_search.Align(place, _strands[read]) is [var best])
                {
                    _best[read] = best;
                }
                else
                {
                    _open[kept++] = read;
                }
            }

            CollectionsMarshal.SetCount(_open, kept);
        }

        _search.FindSeeds(_strands, _open, Limit);
    }
}
