using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Bodkin.Cli.Platform;

/// <summary>
/// Carries arguments and file names, which on Linux are any bytes, in strings without loss: a byte that is not UTF-8 becomes
/// the lone surrogate U+DC00 plus its value.
/// </summary>
internal static class OsText
{
    private const int EscapeBase = 0xDC00;

    public static string GetString(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new char[bytes.Length];
        int length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return new string(text, 0, length);
            }

            text[length++] = (char)(EscapeBase + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    public static byte[] GetBytes(string text) => GetTerminatedBytes(text, stackalloc byte[512])[..^1].ToArray();

    /// <summary>The bytes and a NUL after them, in the scratch space if they fit.</summary>
    public static Span<byte> GetTerminatedBytes(ReadOnlySpan<char> text, Span<byte> scratch)
    {
        Span<byte> bytes = text.Length * 3 < scratch.Length ? scratch : new byte[(text.Length * 3) + 1];
        int length = 0;
        while (true)
        {
            var status = Utf8.FromUtf16(text, bytes[length..], out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                bytes[length] = 0;
                return bytes[..(length + 1)];
            }

            // A surrogate that is no escape must not turn into an ASCII byte.
            bytes[length++] = (byte)(text[read] | 0x80);
            text = text[(read + 1)..];
        }
    }

    /// <summary>The runtime replaces bytes of an argument that are not UTF-8. This gets them back from the kernel.</summary>
    public static string[] RestoreArguments(string[] args)
    {
        const string CommandLinePath = "/proc/self/cmdline";
        if (!Libc.IsAvailable || !Array.Exists(args, arg => arg.Contains('\uFFFD')) || !File.Exists(CommandLinePath))
        {
            return args;
        }

        string[] all = GetString(File.ReadAllBytes(CommandLinePath).AsSpan(..^1)).Split('\0');
        return all.Length > args.Length ? all[^args.Length..] : args;
    }
}
