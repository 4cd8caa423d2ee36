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

    private readonly PatternList<byte> _strands = new();
    private readonly SeedSearch _search = new(mapper.Index, mapper.Planner);
    private readonly List<int> _open = [];
    private readonly List<ReadAlignment> _found = [];
    private readonly List<ReadAlignment?> _best = [];
    private bool _isSearched;

    private int Limit => mapper.Options.MaxDistance;

    public void Clear()
    {
        _strands.Clear();
        _open.Clear();
        _best.Clear();
        _isSearched = false;
    }

    /// <exception cref="ArgumentException">The read is too long.</exception>
    public void Add(ReadOnlySpan<byte> read)
    {
        if (read.Length > LongestRead)
        {
            throw new ArgumentException($"A read is longer than the limit of {LongestRead} bases.", nameof(read));
        }

        if (read.Length > Limit)
        {
            _open.Add(_best.Count);
        }

        _best.Add(null);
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

        _found.Clear();
        if (_best[read] is { } best)
        {
            _found.Add(best);
        }
        else if (_open.BinarySearch(read) is >= 0 and var place)
        {
            _search.Align(place, _strands[read], _found, keepsAll: mapper.Options.AllAlignments);
        }

        return CollectionsMarshal.AsSpan(_found);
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
                _found.Clear();
                _search.Align(place, _strands[read], _found, keepsAll: false);
                if (_found.Count > 0)
                {
                    _best[read] = _found[0];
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
