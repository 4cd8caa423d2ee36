namespace Bodkin.Cli.Finding.Hits;

/// <summary>
/// Tells a pattern's first occurrence in a line of a window from the rest, which <c>--all-patterns</c> has no use for. In a
/// repetitive text, nested patterns would otherwise fill the memory.
/// </summary>
internal sealed class RepeatFilter(int patternCount)
{
    private readonly long[] _seenIn = new long[patternCount];
    private long _line;
    private int _lineEnd;

    public void StartOver() => _lineEnd = 0;

    /// <summary>Takes the window's occurrences in order of their starts.</summary>
    public bool IsRepeat(ReadOnlySpan<byte> text, FoundHit hit)
    {
        if (hit.Index >= _lineEnd)
        {
            _lineEnd = text[hit.Index..].IndexOf((byte)'\n') is >= 0 and var rest ? hit.Index + rest + 1 : text.Length;
            _line++;
        }

        bool isRepeat = _seenIn[hit.Pattern] == _line;
        _seenIn[hit.Pattern] = _line;
        return isRepeat;
    }
}
