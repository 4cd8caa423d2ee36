using System.Text.Unicode;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input;

/// <summary>A file that is read whole, such as a pattern list, a table or a dictionary.</summary>
internal sealed class ListFile
{
    private readonly ReadOnlyMemory<byte> _text;

    private ListFile(string name, ReadOnlyMemory<byte> text)
    {
        Name = name;
        _text = text;
    }

    public string Name { get; }

    /// <summary>The text as UTF-8, without a mark. Bytes that are not UTF-8 are still there, and have been warned of.</summary>
    public ReadOnlySpan<byte> Text => _text.Span;

    public ListLines Lines => new(Text, crEndsLines: IsCrOnly(Text[..Math.Min(Text.Length, PeekStream.Capacity)]));

    /// <summary>Reads the file, or standard input for <c>-</c>.</summary>
    /// <param name="context">Where the file comes from and warnings go.</param>
    /// <param name="path">The path as typed.</param>
    /// <param name="named">The encoding to use if the file has no mark and is not UTF-8.</param>
    /// <exception cref="CommandException">The file cannot be read, or is too large.</exception>
    public static ListFile Read(CommandContext context, string path, TextEncoding? named)
    {
        var source = new InputPath(path);
        try
        {
            using var input = TextInput.Open(source.Open(context.Host));
            if (input.Doubt is { } doubt)
            {
                throw new InvalidDataException(doubt);
            }

            var bytes = WholeFile.Read(input.Stored, input.File.Status.Length);
            bool isPlainUtf8 = Utf8.IsValid(bytes.Span) && (named is null or CodePage || !bytes.Span.Contains((byte)0));
            bool isSettled = input.MarkLength > 0 || (input.Encoding.IsUtf8 ? isPlainUtf8 : named is CodePage);
            var encoding = isSettled ? input.Encoding : named ?? input.Encoding;
            var list = new ListFile(source.Name, encoding.IsUtf8 ? bytes : Decode(bytes.Span, encoding));
            if (encoding.IsUtf8 && !isPlainUtf8 && named?.IsUtf8 != true)
            {
                list.WarnOfFirstInvalidLine(context);
            }

            return list;
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            throw new CommandException($"{source.Name}: {FileError.Cause(failure)}");
        }
    }

    private static bool IsCrOnly(ReadOnlySpan<byte> start) => !start.Contains((byte)'\n');

    private static ReadOnlyMemory<byte> Decode(ReadOnlySpan<byte> stored, TextEncoding encoding)
    {
        using var decoder = new DecodingStream(new MemoryStream(stored.ToArray()), encoding);
        return WholeFile.Read(decoder, stored.Length);
    }

    private void WarnOfFirstInvalidLine(CommandContext context)
    {
        foreach (var line in Lines)
        {
            if (!Utf8.IsValid(line.Text))
            {
                context.Messages.Warning(
                    $"{Name}:{line.Number}: not valid UTF-8, so its bytes are taken as they are; "
                    + "name the encoding with --encoding, or with --list-encoding for this list alone");
                return;
            }
        }
    }
}
