using System.Buffers;
using Bodkin.Approximate;
using Bodkin.Cli.Output;
using Bodkin.Sequences;

namespace Bodkin.Cli.Sequences;

/// <summary>Prints a read's alignments as lines of SAM.</summary>
internal sealed class SamWriter(SamHeader header, OutputBuffer output)
{
    private const int LongestName = 254;
    private const int ReverseFlag = 16;
    private const int SecondaryFlag = 256;

    private static readonly SearchValues<byte> NotLetters = SearchValues.Create("-.*"u8);

    private byte[] _copy = [];

    /// <summary>Why SAM cannot hold a read of this name, if it cannot.</summary>
    public static string? Refusal(ReadOnlySpan<byte> name) =>
        name.Length > LongestName ? $"has a name longer than the {LongestName} bytes that SAM allows"
        : name[0] == '@' ? "has a name that starts with '@', which SAM keeps for its header"
        : null;

    public void Write(in SequenceRecord read, ReadOnlySpan<ReadAlignment> alignments)
    {
        ReadOnlySpan<byte> name = read.Id;
        if (alignments.IsEmpty)
        {
            output.WriteCell(name);
            output.Write("4\t*\t0\t0\t*\t*\t0\t0\t"u8);
            WriteRead(read, Strand.Plus);
            output.EndLine();
        }

        for (int index = 0; index < alignments.Length; index++)
        {
            (int reference, long offset, Strand strand, int distance) = alignments[index];
            output.WriteCell(name);
            output.WriteCell((strand == Strand.Minus ? ReverseFlag : 0) | (index > 0 ? SecondaryFlag : 0));
            output.WriteCell(header.NameOf(reference));
            output.WriteCell(offset + 1);
            // A mapping quality of 255 means that none was worked out.
            output.Write("255\t"u8);
            output.WriteNumber(read.Bases.Length);
            output.Write("M\t*\t0\t0\t"u8);
            WriteRead(read, strand);
            output.Write("\tNM:i:"u8);
            output.WriteNumber(distance);
            output.EndLine();
        }
    }

    /// <summary>SAM has the bases and qualities as they lie on the plus strand.</summary>
    private void WriteRead(in SequenceRecord read, Strand strand)
    {
        Span<byte> bases = Nucleotides.Normalized(read.Bases, ref _copy);
        bases.ReplaceAny(NotLetters, (byte)'N');
        if (strand == Strand.Minus)
        {
            Nucleotides.ReverseComplement(bases);
        }

        output.WriteCell(bases.IsEmpty ? "*"u8 : bases);
        Span<byte> qualities = Buffers.Take(ref _copy, read.Qualities.Length);
        read.Qualities.CopyTo(qualities);
        if (strand == Strand.Minus)
        {
            qualities.Reverse();
        }

        output.Write(qualities.IsEmpty ? "*"u8 : qualities);
    }
}
