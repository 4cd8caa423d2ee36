using Bodkin.Indexing.Queries;

namespace Bodkin.Indexing.Storage;

/// <summary>
/// The parts of a shard, in the file's order. Wider entries come first, so each part is aligned without padding.
/// </summary>
internal enum Section
{
    Samples,
    Milestones,
    Documents,
    Suffixes,
    Text,
    Names,
}

/// <summary>The first 64 bytes of a shard.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ShardHeader
{
    public const int Size = 64;
    public const int SectionCount = 6;

    /// <summary>Keeps every section within the length of a span.</summary>
    public const int MostText = 500_000_000;

    public fixed byte MagicAndVersion[12];
    public int TextLength;
    public int DocumentCount;
    public int NamesLength;
    public fixed uint SectionChecksums[SectionCount];
    public fixed byte Unused[12];
    public uint Checksum;

    public static ReadOnlySpan<byte> Magic => "BODKINSH"u8;

    public readonly long FileLength => OffsetOf((Section)SectionCount);

    public readonly bool IsPossible => TextLength is > 0 and <= MostText && NamesLength >= 0
        && DocumentCount >= 0 && DocumentCount <= Math.Min(TextLength, int.MaxValue / sizeof(DocumentRecord));

    public readonly int LengthOf(Section section) => section switch
    {
        Section.Samples => SuffixSamples.CountFor(TextLength) * SuffixSamples.KeyBytes,
        Section.Milestones => (TextLength + Milestone.Spacing - 1) / Milestone.Spacing * sizeof(Milestone),
        Section.Documents => DocumentCount * sizeof(DocumentRecord),
        Section.Suffixes => TextLength * sizeof(int),
        Section.Text => TextLength,
        _ => NamesLength,
    };

    public readonly long OffsetOf(Section section)
    {
        long offset = Size;
        for (Section earlier = 0; earlier < section; earlier++)
        {
            offset += LengthOf(earlier);
        }

        return offset;
    }
}

/// <summary>A document, listed in the shard that holds its separator. It starts after the separator before that.</summary>
/// <param name="End">Where its separator is in the shard's text.</param>
/// <param name="NameStart">Where its name is in the shard's names. The label follows the name.</param>
/// <param name="NameLength">In bytes.</param>
/// <param name="LabelLength">In bytes.</param>
/// <param name="Traits">See <see cref="DocumentTraits"/>.</param>
/// <param name="MarkLength">The length of the byte-order mark that its file had.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct DocumentRecord(
    int End, int NameStart, ushort NameLength, ushort LabelLength, DocumentTraits Traits, ushort MarkLength);

/// <summary>How much of its document lies before a place in the text. A shard keeps one for every 4,096th byte.</summary>
/// <param name="LineEnds">The number of LFs.</param>
/// <param name="StoredBytes">What the whole characters took in the document's file.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Milestone(long LineEnds, long StoredBytes)
{
    public const int Spacing = 4096;
}
