using System.Text;
using System.Text.Unicode;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Archives;
using Bodkin.Cli.Input.Encodings;

namespace Bodkin.Fuzz.Targets;

/// <summary>Detection and decoding: the text is the framework's however it is cut, and stored lengths add up.</summary>
internal sealed class EncodingTarget : ITarget
{
    private static readonly string?[] Names =
        [null, "utf-16le", "utf-16be", "utf-32be", "windows-1252", "shift_jis", "gb18030", "big5", "euc-kr", "euc-jp", "cp37"];

    // Making a code page takes longer than a check.
    private readonly Dictionary<string, TextEncoding> _named = [];

    public IEnumerable<byte[]> Seeds =>
    [
        FuzzInput.Seed([0, 0], "\u00FF\u00FEa\0=\u00D8\0\u00DE\n\0"),
        FuzzInput.Seed([0, 1], "\0o\0w\0l\0 \u0004>\0\r\0\n"),
        FuzzInput.Seed([0, 6], "\u00FF\u00FE\0\0a\0\0\0\0\u00F6\u0001\0"),
        FuzzInput.Seed([0, 99], "\u00EF\u00BB\u00BFcaf\u00C3\u00A9\n"),
        .. Enumerable.Range(1, Names.Length - 1).Select(name =>
            FuzzInput.Seed([(byte)name, 2], "a\u00B0\u00A1\u0088\u009F \u00810\u00810\u008F\u00B0\u00A1\n")),
    ];

    public void Check(FuzzInput input)
    {
        (string? name, int pieceLength) = (input.Choose(Names), 1 + input.Choose(256));
        byte[] file = input.Rest();
        using (var head = new PeekStream(new MemoryStream(file)))
        {
            if (Archive.Detect(head) != ArchiveKind.None)
            {
                return;
            }
        }

        var named = name is null ? null
            : _named.TryGetValue(name, out var known) ? known : _named[name] = TextEncoding.Named(name);
        using var text = TextInput.Open(new Pipe(file, pieceLength).Open(), named);
        using var decoded = new MemoryStream();
        text.CopyTo(decoded);
        CheckChoice(file, named, text);
        CheckText(file[text.MarkLength..], text.Encoding, decoded.ToArray());
    }

    private static void CheckChoice(byte[] file, TextEncoding? named, TextInput text)
    {
        string[] marked = ["utf-8", "utf-32le", "utf-16le", "utf-16be", "utf-32be"];
        if (Array.Find(marked, name => file.AsSpan().StartsWith(Encoding.GetEncoding(name).Preamble)) is { } mark)
        {
            Assert.Equal((mark, Encoding.GetEncoding(mark).Preamble.Length), (text.Encoding.Name, text.MarkLength));
        }
        else if (named is not null || !file.Contains((byte)0))
        {
            Assert.Equal((named ?? TextEncoding.Utf8, 0), (text.Encoding, text.MarkLength));
        }
    }

    private static void CheckText(byte[] stored, TextEncoding encoding, byte[] text)
    {
        byte[] whole = new byte[TextEncoding.MostGrowth * stored.Length];
        (int read, int written) = encoding.Decode(stored, whole, isFinal: true);
        Assert.Equal(stored.Length, read);
        Assert.Equal(whole[..written], text);
        if (encoding.IsUtf8)
        {
            Assert.Equal(stored, text);
            return;
        }

        // A unit that the file's end cuts short is counted whole.
        Assert.True(Utf8.IsValid(text));
        Assert.InRange(encoding.StoredLength(text) - stored.Length, 0, encoding is CodePage ? 0 : 3);

        // Decoders differ in how much they skip after a fault, so only sound text is compared.
        var framework = CodePagesEncodingProvider.Instance.GetEncoding(encoding.Name) ?? Encoding.GetEncoding(encoding.Name);
        string expected = framework.GetString(stored);
        if (framework.GetBytes(expected).SequenceEqual(stored))
        {
            Assert.Equal(expected, Encoding.UTF8.GetString(text));
            Assert.Equal(stored, encoding.Encode(text));
        }
    }
}
