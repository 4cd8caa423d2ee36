using Bodkin.Approximate;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Sequences;

namespace Bodkin.Cli.Sequences;

internal enum LocationFormat
{
    Table,
    Bed,
    Json,
}

/// <summary>Prints a row for each hit of <c>locate</c>.</summary>
internal sealed class LocationWriter(MotifList motifs, LocationFormat format, OutputBuffer output)
{
    private byte[] _matched = [];
    private (string Name, byte[] Bytes) _source = ("", []);

    public static ReadOnlySpan<byte> TableHeader => "seqID\tpatternName\tpattern\tstrand\tstart\tend\tmatched\n"u8;

    public void Write(string source, in SequenceRecord record, MotifHit hit)
    {
        switch (format)
        {
            case LocationFormat.Table: WriteRow(record, hit); break;
            case LocationFormat.Bed: WriteBed(record, hit); break;
            default: WriteJson(source, record, hit); break;
        }

        output.EndLine();
    }

    private static ReadOnlySpan<byte> Sign(MotifHit hit) => hit.Strand == Strand.Plus ? "+"u8 : "-"u8;

    private void WriteRow(in SequenceRecord record, MotifHit hit)
    {
        output.WriteCell(record.Id);
        output.WriteCell(motifs[hit.Pattern].Name);
        output.WriteCell(motifs[hit.Pattern].Codes);
        output.WriteCell(Sign(hit));
        output.WriteCell(record.Offset + hit.Index + 1);
        output.WriteCell(record.Offset + hit.Index + hit.Length);
        output.Write(Matched(record, hit));
    }

    private void WriteBed(in SequenceRecord record, MotifHit hit)
    {
        output.WriteCell(record.Id);
        output.WriteCell(record.Offset + hit.Index);
        output.WriteCell(record.Offset + hit.Index + hit.Length);
        output.WriteCell(motifs[hit.Pattern].Name);
        output.WriteCell("0"u8);
        output.Write(Sign(hit));
    }

    private void WriteJson(string source, in SequenceRecord record, MotifHit hit)
    {
        _source = source == _source.Name ? _source : (source, OsText.GetBytes(source));
        WriteMember("{\"path\":"u8, _source.Bytes);
        WriteMember(",\"seqID\":"u8, record.Id);
        WriteMember(",\"patternName\":"u8, motifs[hit.Pattern].Name);
        WriteMember(",\"pattern\":"u8, motifs[hit.Pattern].Codes);
        WriteMember(",\"strand\":"u8, Sign(hit));
        WriteMember(",\"start\":"u8, record.Offset + hit.Index + 1);
        WriteMember(",\"end\":"u8, record.Offset + hit.Index + hit.Length);
        WriteMember(",\"matched\":"u8, Matched(record, hit));
        WriteMember(",\"distance\":"u8, hit.Distance);
        output.Write((byte)'}');
    }

    private void WriteMember(ReadOnlySpan<byte> start, ReadOnlySpan<byte> text)
    {
        output.Write(start);
        output.WriteJsonString(text);
    }

    private void WriteMember(ReadOnlySpan<byte> start, long number)
    {
        output.Write(start);
        output.WriteNumber(number);
    }

    /// <summary>The hit's bases as they read on its own strand.</summary>
    private ReadOnlySpan<byte> Matched(in SequenceRecord record, MotifHit hit)
    {
        Span<byte> bases = Buffers.Take(ref _matched, hit.Length);
        record.Bases.Slice(hit.Index, hit.Length).CopyTo(bases);
        if (hit.Strand == Strand.Minus)
        {
            Nucleotides.ReverseComplement(bases);
        }

        return bases;
    }
}
