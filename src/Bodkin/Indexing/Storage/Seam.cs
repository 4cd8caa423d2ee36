namespace Bodkin.Indexing.Storage;

/// <summary>
/// The text around the end of a shard. No suffix array knows the occurrences that cross it, so they are found by scanning.
/// Less than a pattern's length is taken from each side, and so whatever is found does cross.
/// </summary>
internal sealed class Seam
{
    // Up to this length even a search that starts afresh at every place is cheap.
    private const int ShortPattern = 32;

    private readonly byte[] _around;
    private readonly int _before;
    private readonly long _edge;

    public Seam(IndexText text, int shard, int longestPattern)
    {
        _edge = text.Shards[shard].End;
        int after = (int)Math.Min(longestPattern - 1, text.Length - _edge);
        _before = after > 0 ? Math.Min(longestPattern - 1, text.Shards[shard].Length) : 0;
        _around = after > 0 ? new byte[_before + after] : [];
        text.CopyTo(Start, _around);
    }

    public long Start => _edge - _before;

    public ReadOnlySpan<byte> Text => _around;

    /// <summary>Adds the positions of the occurrences that start in the shard and end in a later one, ascending.</summary>
    public void Find(ReadOnlySpan<byte> pattern, List<long> positions)
    {
        int from = Math.Max(0, _before - pattern.Length + 1);
        var window = _around.AsSpan(from..Math.Min(_around.Length, _before + pattern.Length - 1));
        if (pattern.Length <= ShortPattern)
        {
            for (int next = 0; window[next..].IndexOf(pattern) is >= 0 and var skipped; next += skipped + 1)
            {
                positions.Add(Start + from + next + skipped);
            }
        }
        else if (window.Length >= pattern.Length && window.IndexOf(pattern[..ShortPattern]) >= 0)
        {
            foreach (var hit in Searcher.Create(pattern, new SearchOptions { Kind = MatchKind.Overlapping })
                .EnumerateHits(window))
            {
                positions.Add(Start + from + hit.Index);
            }
        }
    }
}
