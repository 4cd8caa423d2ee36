using Bodkin.Cli.Input.Archives;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input;

/// <summary>
/// A file as every command reads it: unpacked, without its byte-order mark, and as UTF-8. The stored offset of a place in the
/// text is <see cref="MarkLength"/> plus <see cref="TextEncoding.StoredLength"/> of the text before it.
/// </summary>
internal sealed class TextInput : ReadOnlyStream
{
    private PeekStream _stored;
    private PeekStream? _text;

    private TextInput(StoredFile file)
    {
        File = file;
        _stored = new PeekStream(file);
    }

    public StoredFile File { get; }

    public ArchiveKind Archive { get; private set; }

    public TextEncoding Encoding { get; private set; } = TextEncoding.Utf8;

    /// <summary>The length of the file's byte-order mark, or 0.</summary>
    public int MarkLength { get; private set; }

    /// <summary>
    /// A reason to think that the text will be misread, as the rest of a warning that starts with the file's name.
    /// </summary>
    public string? Doubt { get; private set; }

    /// <summary>The unpacked bytes after the mark, not decoded. Read either these or the text, not both.</summary>
    public PeekStream Stored => _stored;

    /// <summary>Whether the text is the file's own bytes from <see cref="MarkLength"/> on.</summary>
    public bool IsVerbatim => Archive == ArchiveKind.None && Encoding.IsUtf8;

    private PeekStream Text => _text ??= Encoding.IsUtf8 ? _stored : new PeekStream(new DecodingStream(_stored, Encoding));

    /// <summary>Takes over the file and reads its start.</summary>
    /// <param name="file">The file, which is closed with the result, or at once on a failure.</param>
    /// <param name="named">The encoding that the user named. A byte-order mark overrides it.</param>
    public static TextInput Open(StoredFile file, TextEncoding? named = null)
    {
        var input = new TextInput(file);
        try
        {
            input.Detect(named);
            return input;
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    /// <summary>Takes over the file and presents its bytes exactly as stored.</summary>
    public static TextInput OpenVerbatim(StoredFile file) => new(file);

    /// <summary>
    /// Whether lines end with CR alone: the first 64 KiB of text have one, but no LF and no NUL. Ask before reading. On a live
    /// pipe this waits for the first LF.
    /// </summary>
    public bool EndsLinesWithCr()
    {
        for (int seen = 0; !Text.Head[seen..].ContainsAny((byte)'\n', (byte)0);)
        {
            seen = Text.Head.Length;
            if (!Text.PeekMore())
            {
                return Text.Head.Contains((byte)'\r');
            }
        }

        return false;
    }

    public override int Read(Span<byte> buffer) => Text.Read(buffer);

    protected override void Dispose(bool disposing)
    {
        _text?.Dispose();
        _stored.Dispose();
        base.Dispose(disposing);
    }

    private void Detect(TextEncoding? named)
    {
        Archive = Archives.Archive.Detect(_stored);
        if (Archive != ArchiveKind.None)
        {
            _stored = new PeekStream(Archives.Archive.Unpack(_stored, Archive));
        }

        if (EncodingDetector.FromMark(_stored) is { } marked)
        {
            Encoding = marked;
            MarkLength = marked.Mark.Length;
            _stored.Skip(MarkLength);
            return;
        }

        Encoding = named ?? EncodingDetector.WithoutMark(_stored, File.IsLive);
        if (named is CodePage && EncodingDetector.LooksLikeUtf8(_stored.Head))
        {
            Doubt = $"looks like UTF-8, but --encoding has it read as {named.Name}";
        }
        else if (Archives.Archive.DetectUnsupported(_stored.Head) is { } format)
        {
            Doubt = $"is compressed with {format}, and only gzip and zstd are unpacked";
        }
    }
}
