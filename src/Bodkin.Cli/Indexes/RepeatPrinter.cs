using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Indexing;

namespace Bodkin.Cli.Indexes;

/// <summary>Prints a repeated passage with its places.</summary>
internal sealed class RepeatPrinter(StoredIndex index, OutputBuffer output)
{
    private const int PreviewLength = 100;
    private const int TextPart = 1 << 20;

    private readonly DocumentViews _views = new(index);
    private byte[] _scratch = [];

    public void WritePlain(long length, long[] positions)
    {
        output.WriteText($"{length} byte{(length == 1 ? "" : "s")} in {positions.Length} places: ");
        long start = positions[0];
        int shown = (int)(index.Text.CharacterEnd(start + Math.Min(length, PreviewLength), start + length) - start);
        output.WriteJsonString(index.Text.Read(start, shown, ref _scratch));
        output.Write(shown < length ? "...\n"u8 : "\n"u8);
        foreach (var (view, position) in PlacesOf(positions))
        {
            var place = view.At(position);
            output.WriteText($"  {view.Name}:{place.Line}:{place.Offset}");
            output.EndLine();
        }
    }

    public void WriteJson(long length, long[] positions)
    {
        WriteField("{\"length\":"u8, length);
        output.Write(",\"places\":["u8);
        foreach (var (view, position) in PlacesOf(positions))
        {
            var place = view.At(position);
            output.Write(position == positions[0] ? "{\"path\":"u8 : ",{\"path\":"u8);
            output.WriteJsonString(OsText.GetBytes(view.Name));
            WriteField(",\"line\":"u8, place.Line);
            WriteField(",\"offset\":"u8, place.Offset);
            WriteField(",\"length\":"u8, view.At(position + length).Offset - place.Offset);
            output.Write((byte)'}');
        }

        output.Write("],\"text\":\""u8);
        for (long from = positions[0], end = from + length, to; from < end; from = to)
        {
            to = index.Text.CharacterEnd(Math.Min(from + TextPart, end), end);
            output.WriteJsonCharacters(index.Text.Read(from, (int)(to - from), ref _scratch));
        }

        output.Write("\"}\n"u8);
    }

    private IEnumerable<(DocumentView View, long Position)> PlacesOf(long[] positions)
    {
        DocumentView? view = null;
        foreach (long position in positions)
        {
            view = view is not null && position < view.Document.End ? view : _views.Of(index.Table.At(position));
            yield return (view, position);
        }
    }

    private void WriteField(ReadOnlySpan<byte> name, long value)
    {
        output.Write(name);
        output.WriteNumber(value);
    }
}
