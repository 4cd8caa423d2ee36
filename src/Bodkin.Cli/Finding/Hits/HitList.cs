using System.Runtime.CompilerServices;

namespace Bodkin.Cli.Finding.Hits;

/// <summary>The hits of one window, in order of their starts.</summary>
/// <param name="onePerLine">Whether to keep only each line's first hit, which is all it takes to select lines.</param>
/// <param name="repeats">What drops the hits that repeat a pattern of their line, if those are not wanted.</param>
internal sealed class HitList(bool onePerLine, RepeatFilter? repeats = null)
{
    private FoundHit[] _hits = [];
    private int _count;

    public Span<FoundHit> All => _hits.AsSpan(0, _count);

    /// <summary>Whether a hit only stands for its line, so that any part of the line will do for it.</summary>
    public bool OnePerLine => onePerLine;

    /// <summary>Hits that start before this are not wanted, so a finder may skip there.</summary>
    public int WantedFrom { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> text, FoundHit hit)
    {
        if (hit.Index < WantedFrom || repeats?.IsRepeat(text, hit) == true)
        {
            return;
        }

        if (_count == _hits.Length)
        {
            Array.Resize(ref _hits, Math.Max(64, 2 * _count));
        }

        _hits[_count++] = hit;
        if (onePerLine)
        {
            int rest = text[hit.End..].IndexOf((byte)'\n');
            WantedFrom = rest < 0 ? text.Length : hit.End + rest + 1;
        }
    }

    /// <summary>Adds hits that came from a list like this one.</summary>
    public void AddRange(ReadOnlySpan<FoundHit> hits)
    {
        if (_count + hits.Length > _hits.Length)
        {
            Array.Resize(ref _hits, 2 * (_count + hits.Length));
        }

        hits.CopyTo(_hits.AsSpan(_count));
        _count += hits.Length;
    }

    /// <summary>Keeps the first hits only.</summary>
    public void Truncate(int count)
    {
        (_count, WantedFrom) = (count, 0);
        repeats?.StartOver();
    }

    /// <summary>The hits that start in [from, to).</summary>
    public ReadOnlySpan<FoundHit> Between(int from, int to)
    {
        var hits = All[CountBefore(All, from)..];
        int count = 0;
        while (count < hits.Length && hits[count].Index < to)
        {
            count++;
        }

        return hits[..count];
    }

    private static int CountBefore(ReadOnlySpan<FoundHit> hits, int index)
    {
        int low = 0;
        for (int high = hits.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = hits[middle].Index < index ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
