using System.Text;
using System.Text.Unicode;
using Bodkin.Cli;
using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;

namespace Bodkin.Fuzz.Targets;

/// <summary>Pattern lists: each line that is not blank is one pattern, which knows its line, however the list is saved.</summary>
internal sealed class ListTarget : ITarget
{
    private static readonly Encoding[] Encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];

    public IEnumerable<byte[]> Seeds =>
    [
        FuzzInput.Seed([0, 0], "one\r\n\r\n two \n\u00EF\u00BB\u00BFthree\r\r\ncaf\u00E9"),
        FuzzInput.Seed([1, 2], "one\rcaf\u00C3\u00A9\r\r"),
        FuzzInput.Seed([3, 99], "\u00F0\u009F\u0098\u0080\n\n\nb\n"),
    ];

    public void Check(FuzzInput input)
    {
        (Encoding encoding, int pieceLength) = (input.Choose(Encodings), 1 + input.Choose(256));
        byte[] list = input.Rest();

        // Without a mark the bytes may be anything, an archive too.
        try
        {
            Read(new Pipe(list, pieceLength));
        }
        catch (CommandException refusal)
        {
            Assert.StartsWith("(standard input): ", refusal.Message, StringComparison.Ordinal);
        }

        // The mark of UTF-16LE and a NUL are the mark of UTF-32LE.
        bool isUtf8 = Utf8.IsValid(list);
        encoding = isUtf8 && list is not [0, ..] ? encoding : Encoding.UTF8;
        byte[] saved = isUtf8 ? Encoding.Convert(Encoding.UTF8, encoding, list) : list;
        var pipe = new Pipe([.. encoding.Preamble, .. saved], pieceLength);
        Assert.Equal(Split(OsText.GetString(list)), Read(pipe));
        Assert.Equal(!isUtf8, pipe.Messages.Contains("not valid UTF-8", StringComparison.Ordinal));
    }

    private static IEnumerable<string> Split(string list) =>
        from line in list.Split(list.Contains('\n') ? '\n' : '\r').Index()
        let pattern = line.Item.TrimEnd('\r')[(line.Item.StartsWith('\uFEFF') ? 1 : 0)..]
        where pattern.Length > 0
        select $"(standard input):{line.Index + 1}: {pattern}";

    private static string[] Read(Pipe pipe)
    {
        using var context = new CommandContext(pipe.Host);
        var reader = new PatternReader(context);
        reader.AddFile("-", encoding: null);
        var indexes = Enumerable.Range(0, reader.Patterns.Count);
        Assert.Equal(indexes.All(index => Utf8.IsValid(reader.Patterns[index])), reader.AreUtf8);
        return [.. indexes.Select(index => reader.PlaceOf(index) + OsText.GetString(reader.Patterns[index]))];
    }
}
