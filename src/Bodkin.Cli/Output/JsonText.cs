using System.Buffers;
using System.Text;

namespace Bodkin.Cli.Output;

/// <summary>
/// Writes bytes as a JSON string. Those that are not UTF-8 become U+FFFD, and every control character is escaped.
/// </summary>
internal static class JsonText
{
    private static readonly SearchValues<byte> Plain = SearchValues.Create(
        " !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~"u8);

    public static void WriteJsonString(this OutputBuffer output, ReadOnlySpan<byte> text)
    {
        output.Write((byte)'"');
        output.WriteJsonCharacters(text);
        output.Write((byte)'"');
    }

    /// <summary>Writes whole characters of a string whose quotes the caller writes.</summary>
    public static void WriteJsonCharacters(this OutputBuffer output, ReadOnlySpan<byte> text)
    {
        while (text.IndexOfAnyExcept(Plain) is >= 0 and var plain)
        {
            output.Write(text[..plain]);
            text = text[plain..];
            bool valid = Rune.DecodeFromUtf8(text, out var rune, out int size) == OperationStatus.Done;
            if (rune.Value is '"' or '\\' or '\t' or '\n')
            {
                output.Write((byte)'\\');
                output.Write(rune.Value switch { '\t' => (byte)'t', '\n' => (byte)'n', _ => text[0] });
            }
            else if (Rune.IsControl(rune))
            {
                output.Write("\\u00"u8);
                output.WriteHex([(byte)rune.Value]);
            }
            else
            {
                output.Write(valid ? text[..size] : "\uFFFD"u8);
            }

            text = text[size..];
        }

        output.Write(text);
    }
}
