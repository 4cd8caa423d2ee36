using Bodkin.Cli.Finding.Hits;

namespace Bodkin.Cli.Finding.Windows;

/// <summary>
/// A stretch of a file's text, its body, with a margin of context on both sides. Bodies follow each other without gaps and take
/// no notice of lines, so memory does not depend on how long a line is. A hit belongs to the body in which it starts.
/// </summary>
internal sealed class Window(ArraySegment<byte> buffer, bool onePerLine, RepeatFilter? repeats)
{
    // The number of LFs in the body, or -1 if nobody has counted them yet.
    private int _lineEnds;

    public ArraySegment<byte> Buffer => buffer;

    public int Length { get; private set; }

    public int From { get; private set; }

    public int To { get; private set; }

    /// <summary>How much text comes before the buffer.</summary>
    public long Offset { get; private set; }

    public bool IsLast { get; private set; }

    /// <summary>Why the file ends here, if reading failed.</summary>
    public Exception? Failure { get; set; }

    public Span<byte> Text => Buffer.AsSpan(0, Length);

    public ReadOnlySpan<byte> Body => Buffer.AsSpan(From, To - From);

    public HitList Hits { get; } = new(onePerLine);

    /// <summary>For <c>--all-patterns</c>: each pattern's first in a line, and later just those that complete the set.</summary>
    public HitList Occurrences { get; } = new(onePerLine: false, repeats);

    public bool HasNul { get; set; }

    public bool HasInvalidUtf8 { get; set; }

    public void Set(long offset, int length, int from, int to, bool isLast)
    {
        (Offset, Length, From, To, IsLast) = (offset, length, from, to, isLast);
        (Failure, HasNul, HasInvalidUtf8, _lineEnds) = (null, false, false, -1);
        Hits.Truncate(0);
        Occurrences.Truncate(0);
    }

    public int CountLineEnds() => _lineEnds >= 0 ? _lineEnds : _lineEnds = Body.Count((byte)'\n');

    /// <summary>Where the line that holds this place ends, after its LF; or the body's end.</summary>
    public int EndOfLine(int index) =>
        Buffer.AsSpan(index, To - index).IndexOf((byte)'\n') is >= 0 and var rest ? index + rest + 1 : To;

    /// <summary>Where the line that holds this place starts, looking back no further than <paramref name="floor"/>.</summary>
    public int StartOfLine(int index, int floor) => floor + Buffer.AsSpan(floor, index - floor).LastIndexOf((byte)'\n') + 1;
}
