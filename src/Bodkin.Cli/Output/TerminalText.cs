using System.Buffers;
using System.Text;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Output;

/// <summary>Shows control characters other than tab, and bytes that are not UTF-8, as <c>\xNN</c>.</summary>
internal static class TerminalText
{
    public static void Write(OutputBuffer output, ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty)
        {
            int safe = SafeLength(text);
            output.Write(text[..safe]);
            if (safe == text.Length)
            {
                return;
            }

            output.Write("\\x"u8);
            output.WriteHex(text.Slice(safe, 1));
            text = text[(safe + 1)..];
        }
    }

    /// <summary>The text as one harmless line, with its line end.</summary>
    public static byte[] ToLine(string text)
    {
        var line = new Collector();
        var output = new OutputBuffer(line, isTerminal: true);
        Write(output, OsText.GetBytes(text));
        output.EndLine();
        output.Flush();
        return [.. line.Bytes];
    }

    private static int SafeLength(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (text[length..].IndexOfAnyExceptInRange((byte)' ', (byte)'~') is >= 0 and var plain)
        {
            length += plain;
            if (Rune.DecodeFromUtf8(text[length..], out var rune, out int size) != OperationStatus.Done
                || (Rune.IsControl(rune) && rune.Value != '\t'))
            {
                return length;
            }

            length += size;
        }

        return text.Length;
    }

    private sealed class Collector : IOutputTarget
    {
        public List<byte> Bytes { get; } = [];

        public void Write(ReadOnlySpan<byte> bytes) => Bytes.AddRange(bytes);
    }
}
