namespace Bodkin.Sequences;

/// <summary>A record of a FASTA or FASTQ file. Its spans are good until the reader reads again.</summary>
public readonly ref struct SequenceRecord
{
    internal SequenceRecord(ReadOnlySpan<byte> header, ReadOnlySpan<byte> bases, ReadOnlySpan<byte> qualities, long line)
    {
        Header = header;
        Bases = bases;
        Qualities = qualities;
        Line = line;
    }

    /// <summary>The first line, without its <c>&gt;</c> or <c>@</c>, and without spaces and tabs at its ends.</summary>
    public ReadOnlySpan<byte> Header { get; }

    /// <summary>The first word of the header.</summary>
    public ReadOnlySpan<byte> Id => IdIn(Header);

    /// <summary>The sequence as it is written, without line ends and spaces.</summary>
    public ReadOnlySpan<byte> Bases { get; }

    /// <summary>One character for each base. Empty in FASTA.</summary>
    public ReadOnlySpan<byte> Qualities { get; }

    /// <summary>The number of the header's line, from 1.</summary>
    public long Line { get; }

    /// <summary>In a part of a record, how many bases come before these.</summary>
    internal long Offset { get; init; }

    /// <summary>If above 0, the record goes on in another part, which starts at this place in these bases.</summary>
    internal int Cut { get; init; }

    internal static ReadOnlySpan<byte> IdIn(ReadOnlySpan<byte> header) =>
        header.IndexOfAny((byte)' ', (byte)'\t') is >= 0 and var end ? header[..end] : header;
}
