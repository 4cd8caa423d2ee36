using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Bodkin.Cli.Input.Archives;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Documents;

/// <summary>Reads whole documents, whose kind and encoding their content tells. One thread uses it at a time.</summary>
/// <param name="named">The encoding that the user named. Folders mix encodings, so UTF-8 is never read as a code page.</param>
/// <param name="arena">Where the texts are kept.</param>
internal sealed class DocumentReader(TextEncoding? named, HugePageArena<byte> arena)
{
    private const int BinarySample = 8192;

    private static readonly Lazy<TextEncoding> Western = new(() => TextEncoding.Named("windows-1252"));

    private ArraySegment<byte> _buffer = arena.Allocate(PeekStream.Capacity);

    /// <summary>
    /// Reads the file and closes it. <paramref name="warn"/> gets the rest of a warning that starts with its name.
    /// </summary>
    /// <exception cref="NoTextException">It is not a kind of file that has text.</exception>
    public DocumentText Read(string name, StoredFile file, Action<string> warn)
    {
        using var input = TextInput.Open(file, named is CodePage ? null : named);
        if (!WordFile.Is(input.Stored.Head) && Archive.DetectUnsupported(input.Stored.Head) is { } format)
        {
            throw new NoTextException($"compressed with {format}, and only gzip and zstd are unpacked");
        }

        var stored = ReadAll(name, input);
        if (input.MarkLength == 0 && WordFile.Is(stored))
        {
            return WordFile.Read(name, stored.ToArray(), warn);
        }

        if (input.MarkLength == 0 && PdfFile.Is(name, stored))
        {
            return PdfFile.Read(name, stored.ToArray(), warn);
        }

        var encoding = input.Encoding;
        if (encoding.IsUtf8 && input.MarkLength == 0 && named?.IsUtf8 != true && !IsMostlyUtf8(stored))
        {
            encoding = named ?? Western.Value;
            if (named is null)
            {
                warn($"not UTF-8, so read as {encoding.Name}; if that is wrong, name its encoding with --encoding");
            }
        }

        if (stored.StartsWith(@"{\rtf"u8))
        {
            warn("is RTF, whose markup is read as words; save it as .docx or as text");
        }

        var text = encoding.IsUtf8 ? stored : Decode(stored, encoding);
        var kept = arena.Allocate(text.Length);
        text.CopyTo(kept);
        return new DocumentText(name, kept) { Encoding = encoding, MarkLength = input.MarkLength };
    }

    private static bool IsBinary(string name, ReadOnlySpan<byte> start) =>
        start[..Math.Min(start.Length, BinarySample)].Contains((byte)0) && !WordFile.Is(start) && !PdfFile.Is(name, start);

    /// <summary>
    /// A few stray bytes do not make a code page of UTF-8, and text in a code page has few sequences that pass as UTF-8.
    /// </summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
        {
            return true;
        }

        int balance = 0;
        for (int length; text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var next; text = text[(next + length)..])
        {
            balance += Rune.DecodeFromUtf8(text[next..], out _, out length) == OperationStatus.Done ? 1 : -2;
        }

        return balance >= 0;
    }

    private static ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> stored, TextEncoding encoding)
    {
        byte[] text = GC.AllocateUninitializedArray<byte>(stored.Length * TextEncoding.MostGrowth);
        return text.AsSpan(0, encoding.Decode(stored, text, isFinal: true).Written);
    }

    private ReadOnlySpan<byte> ReadAll(string name, TextInput input)
    {
        int length = input.Stored.ReadAtLeast(_buffer, BinarySample, throwOnEndOfStream: false);
        if (input.Encoding.IsUtf8 && IsBinary(name, _buffer.AsSpan(0, length)))
        {
            throw new NoTextException("a binary file; Word's .docx and PDF are the only ones that are read");
        }

        while (length <= DocumentText.MostBytes && input.File.Status.Length <= DocumentText.MostBytes)
        {
            if (length == _buffer.Count)
            {
                var larger = arena.Allocate(Math.Min(4 * length, DocumentText.MostBytes + 1));
                _buffer.CopyTo(larger);
                _buffer = larger;
            }

            int count = input.Stored.Read(_buffer.AsSpan(length));
            if (count == 0)
            {
                return _buffer.AsSpan(0, length);
            }

            length += count;
        }

        throw DocumentText.TooLarge();
    }
}
