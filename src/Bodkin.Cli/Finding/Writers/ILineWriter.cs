using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Reports;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>Why a line is printed. The value is the character that follows each field of its prefix.</summary>
internal enum LineRole : byte
{
    Selected = (byte)':',
    Context = (byte)'-',
}

/// <summary>Writes lines, each of which comes in one or more parts.</summary>
internal interface ILineWriter
{
    void StartLine(Place place, LineRole role);

    /// <summary>
    /// Writes [from, to) of the text, which is at <paramref name="place"/>. The last part includes the line's LF, if any.
    /// </summary>
    void WritePart(ReadOnlySpan<byte> text, int from, int to, ReadOnlySpan<FoundHit> hits, Place place);

    void EndLine();
}

/// <summary>Writes single hits.</summary>
internal interface IHitWriter
{
    void Write(Place place, in FoundHit hit, ReadOnlySpan<byte> text, LineRole role);
}
