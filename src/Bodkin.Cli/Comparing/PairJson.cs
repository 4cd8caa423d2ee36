using System.Buffers.Text;
using System.Text.Unicode;
using Bodkin.Cli.Output;
using Bodkin.Hashing.Passages;
using Bodkin.Hashing.Words;

namespace Bodkin.Cli.Comparing;

/// <summary>Prints a JSON object for each pair.</summary>
internal sealed class PairJson(Comparison comparison, OutputBuffer output)
{
    public void Print()
    {
        foreach (var pair in comparison.Overlaps.Pairs)
        {
            output.Write("{\"a\":"u8);
            output.WriteJsonString(comparison.Texts[pair.A].NameBytes);
            output.Write(",\"b\":"u8);
            output.WriteJsonString(comparison.Texts[pair.B].NameBytes);
            WriteShare(",\"shareOfA\":"u8, pair.ShareOfA);
            WriteShare(",\"shareOfB\":"u8, pair.ShareOfB);
            output.Write(",\"passages\":["u8);
            for (int index = 0; index < pair.Passages.Count; index++)
            {
                output.Write(index == 0 ? ""u8 : ","u8);
                WritePassage(pair, pair.Passages[index]);
            }

            output.Write("]}\n"u8);
        }
    }

    private void WriteShare(ReadOnlySpan<byte> name, double share)
    {
        Span<byte> digits = stackalloc byte[32];
        Utf8Formatter.TryFormat(share, digits, out int length);
        output.Write(name);
        output.Write(digits[..length]);
    }

    private void WritePassage(DocumentPair pair, Passage passage)
    {
        var inA = comparison.BytesOf(pair.A, passage.StartInA, passage.Length);
        output.Write("{\"words\":"u8);
        output.WriteNumber(passage.Length);
        output.Write(",\"a\":"u8);
        WritePlace(pair.A, inA);
        output.Write(",\"b\":"u8);
        WritePlace(pair.B, comparison.BytesOf(pair.B, passage.StartInB, passage.Length));
        output.Write(",\"text\":"u8);
        output.WriteJsonString(comparison.TextOf(pair.A, inA));
        output.Write((byte)'}');
    }

    private void WritePlace(int document, Stretch bytes)
    {
        var text = comparison.Texts[document];
        Span<byte> part = stackalloc byte[32];
        Utf8.TryWrite(part, $"{{\"{text.PartName}\":{text.PartAt(bytes.Start)}", out int length);
        output.Write(part[..length]);
        if (text.IsStored)
        {
            long offset = text.OffsetOf(bytes.Start);
            output.Write(",\"offset\":"u8);
            output.WriteNumber(offset);
            output.Write(",\"length\":"u8);
            output.WriteNumber(text.OffsetOf(bytes.End) - offset);
        }

        output.Write((byte)'}');
    }
}
