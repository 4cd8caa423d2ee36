using System.Text;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;

namespace Bodkin.Cli.Indexes;

/// <summary>
/// Makes a document of each file: the text that <c>find</c> would search, and what leads back to the file as stored.
/// </summary>
internal sealed class TextIngest(CommandContext context, StoredIndexWriter writer)
{
    private readonly byte[] _buffer = new byte[64 << 10];

    public void Add(InputPath path, TextInput input)
    {
        bool crEndsLines = input.EndsLinesWithCr();
        var encoding = input.Encoding;
        writer.Begin(new DocumentSource(OsText.GetBytes(path.Name))
        {
            Label = encoding.IsUtf8 ? [] : Encoding.ASCII.GetBytes(encoding.Name),
            Traits = DocumentTraits.Path | (path.IsInFolder ? DocumentTraits.InFolder : 0),
            MarkLength = input.MarkLength,
            StoredLength = encoding.IsUtf8 ? null : encoding.StoredLength,
        });

        var utf8 = new Utf8Check();
        long reported = 0;
        Span<byte> piece;
        do
        {
            piece = _buffer.AsSpan(0, input.Read(_buffer));
            utf8.Add(piece);
            if (crEndsLines)
            {
                piece.Replace((byte)'\r', (byte)'\n');
            }

            writer.Append(piece);
            context.Progress.Advance(input.File.BytesRead - reported);
            reported = input.File.BytesRead;
        }
        while (!piece.IsEmpty);

        // A folder's binary files are not texts in some other encoding, and there may be thousands.
        long? invalid = writer.IsBinary && path.IsInFolder ? null : utf8.FirstInvalid;
        writer.End(invalid is null ? DocumentTraits.None : DocumentTraits.NotUtf8);
        if (invalid is { } offset && input.Doubt is null)
        {
            context.Messages.Warning($"{path.Name}: byte {input.MarkLength + offset} is not valid UTF-8, so non-ASCII patterns "
                + "may be missed; name the file's encoding with --encoding");
        }
    }
}
