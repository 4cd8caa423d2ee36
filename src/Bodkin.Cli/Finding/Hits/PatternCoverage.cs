namespace Bodkin.Cli.Finding.Hits;

/// <summary>
/// For <c>--all-patterns</c>: follows a file's occurrences and tells where a line, or the file, has shown every pattern.
/// </summary>
internal sealed class PatternCoverage(int patternCount, bool perLine)
{
    // The line in which each pattern was last seen, so that nothing needs clearing between lines.
    private readonly long[] _seenIn = new long[patternCount];
    private long _line;
    private int _seen;

    public void StartOver() => (_line, _seen) = (_line + 1, 0);

    /// <summary>Keeps only the occurrences that complete the set. Call it for each stretch of a file in turn.</summary>
    public void Reduce(ReadOnlySpan<byte> text, int from, int to, HitList occurrences)
    {
        var all = occurrences.All;
        int kept = 0;
        foreach (var hit in all)
        {
            Pass(text[from..hit.Index]);
            from = hit.Index;
            if (_seenIn[hit.Pattern] != _line)
            {
                _seenIn[hit.Pattern] = _line;
                if (++_seen == patternCount)
                {
                    all[kept++] = hit;
                }
            }
        }

        Pass(text[from..to]);
        occurrences.Truncate(kept);
    }

    private void Pass(ReadOnlySpan<byte> text)
    {
        if (perLine && text.Contains((byte)'\n'))
        {
            StartOver();
        }
    }
}
