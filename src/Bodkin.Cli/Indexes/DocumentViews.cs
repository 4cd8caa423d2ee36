using System.Text;
using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;

namespace Bodkin.Cli.Indexes;

/// <summary>A document as results show it: by its file's name, and with places in that file as it was stored.</summary>
internal sealed class DocumentView(IndexText text, StoredDocument document, string name, TextEncoding encoding)
{
    private readonly PlaceFinder _places = new(text, document, encoding.IsUtf8 ? null : encoding.StoredLength);

    public StoredDocument Document => document;

    public string Name => name;

    public TextEncoding Encoding => encoding;

    public Place At(long position)
    {
        var (line, offset) = _places.At(position);
        return new(line, offset);
    }
}

/// <summary>Makes the views of one index, setting up each encoding once.</summary>
internal sealed class DocumentViews(StoredIndex index)
{
    private readonly Dictionary<string, TextEncoding> _encodings = new() { [""] = TextEncoding.Utf8 };

    public DocumentView Of(StoredDocument document)
    {
        string name = OsText.GetString(document.Name);
        return index.Kind == IndexKind.Dna
            ? new(index.Text, document, $"{name}:{OsText.GetString(document.Label)}", TextEncoding.Utf8)
            : new(index.Text, document, name, EncodingOf(name, Encoding.ASCII.GetString(document.Label)));
    }

    private TextEncoding EncodingOf(string document, string label)
    {
        try
        {
            return _encodings.TryGetValue(label, out var known) ? known : _encodings[label] = TextEncoding.Named(label);
        }
        catch (CommandException)
        {
            throw new CommandException($"damaged index: it gives {document} the unknown encoding '{label}'");
        }
    }
}
