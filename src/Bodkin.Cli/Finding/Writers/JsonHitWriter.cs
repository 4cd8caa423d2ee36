using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Finding.Writers;

/// <summary>Writes a JSON object a hit.</summary>
internal sealed class JsonHitWriter(OutputBuffer output, string path, TextEncoding encoding, bool isHex) : IHitWriter
{
    private byte[]? _path;

    public void Write(Place place, in FoundHit hit, ReadOnlySpan<byte> text, LineRole role)
    {
        output.Write("{\"path\":"u8);
        output.WriteJsonString(_path ??= OsText.GetBytes(path));
        WriteField(",\"line\":"u8, place.Line);
        WriteField(",\"offset\":"u8, place.Offset);
        WriteField(",\"length\":"u8, encoding.StoredLength(text));
        WriteField(",\"pattern\":"u8, hit.Pattern);
        output.Write(",\"text\":"u8);
        if (isHex)
        {
            output.Write((byte)'"');
            output.WriteHex(text);
            output.Write((byte)'"');
        }
        else
        {
            output.WriteJsonString(text);
        }

        if (hit.Distance >= 0)
        {
            WriteField(",\"distance\":"u8, hit.Distance);
        }

        output.Write("}\n"u8);
    }

    private void WriteField(ReadOnlySpan<byte> name, long value)
    {
        output.Write(name);
        output.WriteNumber(value);
    }
}
